using ScmsSim.Crypto.Kdfs;
using ScmsSim.Simulation;
using ScmsSim.Simulation.Scheduling;

namespace ScmsSim.Measurement;

/// <summary>Runs one fleet under each of several KDFs, on one thread: first to check its keys, then to time them.</summary>
internal sealed class KdfComparison(Scenario scenario, IReadOnlyList<Kdf> kdfs, EngineKind engineKind, TimeProvider time)
{
    public const int MostDefaultRounds = 200, FewestDefaultRounds = 5;
    public const double CheckingSeconds = 5, TimingSeconds = 7;

    /// <summary>Null for as many as fit in <see cref="TimingSeconds"/>.</summary>
    public int? Rounds { get; init; }

    /// <summary>Whether to go on checking a large fleet after <see cref="CheckingSeconds"/>.</summary>
    public bool AllKeys { get; init; }

    public ComparisonResult Run(ProgressCounter progress, CancellationToken cancellation)
    {
        // A device that kept its own KDF would mismatch under all but one, and put that KDF's time into every other's.
        // Faults belong to the certificates, which are not compared.
        var unpinned = scenario with { Fleet = new(), Faults = [] };
        foreach (var group in scenario.Fleet.Groups)
        {
            unpinned.Fleet.TryAdd(group with { Kdf = null });
        }

        var engine = engineKind.For(scenario with { Certificates = CertificateKind.None });
        KdfFlow[] flows = [.. kdfs.Select(kdf => new KdfFlow(unpinned, kdf, engine, time))];
        try
        {
            Check(flows, progress, cancellation);
            return Time(flows, new Sampler(time, progress, cancellation));
        }
        finally
        {
            Array.ForEach(flows, flow => flow.Dispose());
        }
    }

    private void Check(KdfFlow[] flows, ProgressCounter progress, CancellationToken cancellation)
    {
        progress.Begin("keys", scenario.KeyCount);
        long start = time.GetTimestamp();
        do
        {
            foreach (var flow in flows)
            {
                cancellation.ThrowIfCancellationRequested();
                flow.CheckNextBatch();
            }

            progress.Add(flows[0].Checked - progress.Done);
        }
        while (flows[0].Checked < scenario.KeyCount && (AllKeys || time.GetElapsedTime(start).TotalSeconds < CheckingSeconds));
    }

    private ComparisonResult Time(KdfFlow[] flows, Sampler sampler)
    {
        var warmUp = sampler.Warm([.. flows.Select(flow => (Action<int>)(repeats => flow.Time(0, repeats)))]);
        int repeats = warmUp.Calls.Max(), keys = repeats * flows[0].BatchSize;
        int rounds = Rounds ?? (int)Math.Clamp(TimingSeconds / warmUp.RoundSeconds, FewestDefaultRounds, MostDefaultRounds);
        var samples = sampler.Rounds(flows.Length, rounds, (k, round) => flows[k].Time(round, repeats));
        return new(
            scenario,
            engineKind,
            EnvironmentInfo.Capture(),
            [.. kdfs.Select((kdf, k) => new ComparedKdf(kdf, flows[k].Keys, new(keys, samples[k])))],
            flows[0].BatchSize,
            warmUp.Seconds);
    }
}
