using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves;
using ScmsSim.Simulation.Observers;
using ScmsSim.Simulation.Parties;
using ScmsSim.Simulation.Running;

namespace ScmsSim.Simulation.Teaching;

/// <summary>Each party's record of one certificate. There is no broadcast where the car rejected it.</summary>
internal sealed record Pseudonym(
    PreLinkage First, PreLinkage Second, Forwarded Request, Issuance Issued, Delivery Delivery, Reception Reception, Broadcast? Broadcast)
{
    /// <summary>Whether the RA had the ACA certify a key other than the car's.</summary>
    public bool CertifiesOtherKey => Issued.Order.CocoonKey != Request.Cocoon.SigningKey;

    /// <summary>Whether the RA had the answer encrypted to a key other than the car's, which is then its own.</summary>
    public bool EncryptsToOtherKey => Issued.Order.ReplyKey != Request.Cocoon.EncryptionKey.Value;
}

/// <summary>Runs the parties of a scenario for one window, with a few neighbours for the car to hide among.</summary>
internal sealed class CertificateRecords
{
    private const int Cars = 3;

    public CertificateRecords(Scenario scenario, ICurveEngine engine, Focus focus)
    {
        Deployment = new(scenario, engine, new StepClock(TimeProvider.System));
        int count = (int)Math.Min(Cars, scenario.Fleet.Count);
        long first = Math.Min(focus.Device.Number, scenario.Fleet.Count - count);
        Members = Deployment.Enrol(first, count);
        Member = Members[(int)(focus.Device.Number - first)];
        Pool = Deployment.Provision([.. Members.Select(member => (member, Focus.All(focus.Window)))]);

        var study = new LinkingStudy(scenario with { Indices = focus.Window });
        study.Observe(Pool);
        Attempts = [.. study.Finish(Deployment.Receive([])).Where(attempt => attempt.Observer != "crlHolder")];
    }

    public Deployment Deployment { get; }

    public IReadOnlyList<Member> Members { get; }

    public Member Member { get; }

    public PoolTranscript Pool { get; }

    /// <summary>The observers' attempts on this pool, before any revocation.</summary>
    public IReadOnlyList<LinkingResult> Attempts { get; }

    /// <summary>The car's pseudonyms in a pool. A zero cocoon key has none.</summary>
    public Dictionary<KeyIndex, Pseudonym> PseudonymsIn(PoolTranscript pool)
    {
        var chains = Member.Registration.Chains;
        return pool.Requests.Index().Where(one => one.Item.Cocoon.Device.Chains == chains).ToDictionary(
            one => one.Item.Cocoon.Index,
            one => new Pseudonym(
                pool.FirstLinkages.First(half => half.Chain == chains.First && half.Index == one.Item.Cocoon.Index),
                pool.SecondLinkages.First(half => half.Chain == chains.Second && half.Index == one.Item.Cocoon.Index),
                one.Item,
                pool.Issued[one.Index],
                pool.Deliveries[one.Index],
                pool.Receptions[one.Index],
                pool.Air.FirstOrDefault(broadcast => ReferenceEquals(broadcast.Sender, pool.Receptions[one.Index]))));
    }
}
