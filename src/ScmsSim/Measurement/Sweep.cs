using ScmsSim.Crypto.Curves;
using ScmsSim.Simulation;
using ScmsSim.Simulation.Flows;
using ScmsSim.Simulation.KeyTypes;
using ScmsSim.Simulation.Running;
using ScmsSim.Simulation.Scheduling;

namespace ScmsSim.Measurement;

/// <summary>A point with its checked run. Each time is what the party spends on the whole scenario, on one thread.</summary>
internal sealed record SweptPoint(SweepPoint Point, RunResult Run, StepSamples Samples)
{
    public IReadOnlyList<MessageTotal> Messages => Run.Certificates?.Messages ?? [];

    public IReadOnlyDictionary<string, TimingSeries> Parties { get; } =
        new OrderedDictionary<string, TimingSeries>(Samples.Steps.Select(step => step.Party).Distinct()
            .Select(party => KeyValuePair.Create(party, Samples.OfParty(party))));

    public TimingSeries Total { get; } = Samples.Total;
}

internal sealed record SweepResult(SweepPlan Plan, EnvironmentInfo Environment, IReadOnlyList<SweptPoint> Points, double WarmUpSeconds)
{
    public int Rounds => Points[0].Samples.Rounds;

    public bool AsExpected => Points.All(point => point.Run.AsExpected);

    public IReadOnlyList<string> Warnings =>
    [
        .. Plan.Scenario.Warnings,
        .. TimingWarnings.For(
            Environment,
            [.. Points.Select(point => point.Total)],
            Points.Skip(1).Select(point => Ratio.Of(point.Total, Points[0].Total)),
            "--rounds"),
    ];
}

/// <summary>Checks each point as a run, and then times them all as <see cref="KdfComparison"/> does its KDFs.</summary>
internal sealed class Sweep(SweepPlan plan, TimeProvider time)
{
    public const int FewestDefaultRounds = 3;

    /// <summary>No real system has these, or runs them more than once.</summary>
    private static readonly string[] LeftOut = [KeySteps.Simulator, CertificateSteps.Observers, CertificateSteps.Root];

    private readonly Dictionary<(EngineKind, Curve), ICurveEngine> _engines = plan.Points
        .GroupBy(point => (point.Engine, point.Scenario.Curve))
        .ToDictionary(same => same.Key, same => same.Key.Engine.For(same.MaxBy(point => point.Scenario.KeyCount)!.Scenario));

    /// <summary>Null for as many as fit in <see cref="KdfComparison.TimingSeconds"/>.</summary>
    public int? Rounds { get; init; }

    /// <summary>For the checks. The timing is on one.</summary>
    public int Threads { get; init; } = 1;

    public SweepResult Run(ProgressCounter progress, CancellationToken cancellation)
    {
        progress.Begin("points", plan.Points.Count);
        var runs = new List<RunResult>();
        foreach (var point in plan.Points)
        {
            runs.Add(Simulator.Run(point.Scenario, EngineOf(point), new(new StepClock(time), cancellation) { Threads = Threads }));
            progress.Add(1);
        }

        var sampler = new Sampler(time, progress, cancellation);
        var warmUp = sampler.Warm([.. plan.Points.Select(point => (Action<int>)(repeats => Time(point, 0, repeats, cancellation)))]);
        int rounds = Rounds
            ?? (int)Math.Clamp(KdfComparison.TimingSeconds / warmUp.RoundSeconds, FewestDefaultRounds, KdfComparison.MostDefaultRounds);
        var samples = sampler.Rounds(runs.Count, rounds, (k, round) => Time(plan.Points[k], round, warmUp.Calls[k], cancellation));
        SweptPoint[] points = [.. runs.Select((run, k) => new SweptPoint(plan.Points[k], run, new(calls: 1, samples[k])))];
        return new(plan, EnvironmentInfo.Capture(), points, warmUp.Seconds);
    }

    private CurveKeys EngineOf(SweepPoint point) => new(_engines[(point.Engine, point.Scenario.Curve)]);

    private StepCost[] Time(SweepPoint point, int round, int repeats, CancellationToken cancellation)
    {
        var costs = point.Scenario.Certificates == CertificateKind.None ? TimeKeys(point, round, repeats) : TimeAll(point, cancellation);
        return [.. costs.Where(cost => !LeftOut.Contains(cost.Party))];
    }

    /// <summary>
    /// One full batch, scaled up to the scenario. Hundreds of points cannot each keep their buffers, so it is run unseen first.
    /// </summary>
    private IEnumerable<StepCost> TimeKeys(SweepPoint point, int round, int repeats)
    {
        long keys = point.Scenario.KeyCount;
        int size = (int)Math.Min(EngineOf(point).BatchSize, keys);
        var batch = new KeyWorker(point.Scenario, EngineOf(point));
        batch.Run(0, size, new StepClock(time));
        return KdfFlow.TimeEachKey(batch, round % (keys / size), size, repeats, time)
            .Select(cost => cost with { Nanos = keys * cost.Nanos });
    }

    /// <summary>The parties expand their keys again on the way to a certificate, so the key flow would count that twice.</summary>
    private StepCost[] TimeAll(SweepPoint point, CancellationToken cancellation)
    {
        var clock = StepClock.For(point.Scenario, time);
        new CertificateRun(point.Scenario, EngineOf(point), new(clock, cancellation)).Run();
        return StepCost.Of(clock, factor: 1);
    }
}
