using System.Numerics;
using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves;
using ScmsSim.Simulation.Flows;
using ScmsSim.Simulation.Observers;
using ScmsSim.Simulation.Scenarios;
using ScmsSim.Simulation.Scheduling;

namespace ScmsSim.Simulation.Teaching;

/// <summary>Runs the parties of a scenario for one window, with a few neighbours for the car to hide among.</summary>
internal sealed class CertificateRecords
{
    private const int Cars = 3;

    public CertificateRecords(Scenario scenario, ICurveEngine engine, Focus focus)
    {
        Deployment = new(scenario, new(engine), new StepClock(TimeProvider.System));
        int count = (int)Math.Min(Cars, scenario.Fleet.Count);
        long first = Math.Min(focus.Device.Number, scenario.Fleet.Count - count);
        Members = Deployment.Enrol(first, count);
        Member = Members[(int)(focus.Device.Number - first)];
        Batch = Provision(Members, focus.Window);

        var study = new LinkingStudy(scenario with { Indices = focus.Window }, engine, Batch.Air.Count);
        Batch.ShowTo(study);
        Attempts =
            [.. study.Finish(Deployment.Receive([]), enquiries: []).Where(attempt => !attempt.Members.HasFlag(Observers.Members.Crl))];
    }

    public Deployment Deployment { get; }

    public IReadOnlyList<Member> Members { get; }

    public Member Member { get; }

    public Batch Batch { get; }

    /// <summary>The observers' attempts on this pool, before any revocation.</summary>
    public IReadOnlyList<LinkingResult> Attempts { get; }

    public IReadOnlyList<LinkingResult> LoneLinkers => LoneAmong(Attempts);

    /// <summary>The rows of single parties that linked pseudonyms by more than luck. That a CRL links is its purpose.</summary>
    public static IReadOnlyList<LinkingResult> LoneAmong(IEnumerable<LinkingResult> attempts) =>
        [.. attempts.Where(row => row.Succeeds && row.Members != Observers.Members.Crl && BitOperations.PopCount((uint)row.Members) <= 1)];

    public Batch Provision(IReadOnlyList<Member> members, IndexGrid window) =>
        Deployment.Provision(Deployment.Mix(members, Focus.All(window)));

    /// <summary>The car's journeys in a batch. A zero cocoon key has none.</summary>
    public Dictionary<KeyIndex, Journey> JourneysIn(Batch batch) =>
        batch.Journeys.Where(journey => ReferenceEquals(journey.Member, Member)).ToDictionary(journey => journey.Index);
}
