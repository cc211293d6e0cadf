using ScmsSim.Crypto.Kdfs;
using ScmsSim.Simulation.KeyTypes;
using ScmsSim.Simulation.Scheduling;

namespace ScmsSim.Simulation.Measuring;

/// <summary>Runs one fleet under each of several KDFs, on one thread: first to check its keys, then to time them.</summary>
internal sealed class ComparisonRun(Scenario scenario, IReadOnlyList<Kdf> kdfs, ComparisonOptions options, CancellationToken cancellation)
{
    public const double CheckingSeconds = 5;

    private const int FewestDefaultRounds = 5;

    private readonly ProgressCounter _progress = new(options.Progress);

    public ComparisonResult Run()
    {
        cancellation.ThrowIfCancellationRequested();
        return Run(options.Engine.KeyTypeFor(scenario with { Certificates = CertificateKind.None }));
    }

    public ComparisonResult Run(KeyType keyType)
    {
        // A device that kept its own KDF would mismatch under all but one, and put that KDF's time into every other's.
        // Faults belong to the certificates, which are not compared.
        var unpinned = scenario with { Fleet = new(), Faults = [] };
        foreach (var group in scenario.Fleet.Groups)
        {
            unpinned.Fleet.TryAdd(group with { Kdf = null });
        }

        var fairness = new Fairness(keyType, kdfs);
        KdfFlow[] flows = [.. kdfs.Select(kdf => new KdfFlow(unpinned, kdf, fairness.Keys, options.Time))];
        try
        {
            Check(flows);
            return Time(flows) with { WithoutKernel = fairness.WithoutKernel };
        }
        finally
        {
            Array.ForEach(flows, flow => flow.Dispose());
        }
    }

    private void Check(KdfFlow[] flows)
    {
        _progress.Begin("keys", scenario.KeyCount);
        long start = options.Time.GetTimestamp();
        bool HasTime() => options.AllKeys || options.Time.GetElapsedTime(start).TotalSeconds < CheckingSeconds;
        do
        {
            foreach (var flow in flows)
            {
                cancellation.ThrowIfCancellationRequested();
                flow.CheckNextBatch();
            }

            _progress.Add(flows[0].Checked - _progress.Done);
        }
        while (flows[0].Checked < scenario.KeyCount && HasTime());
    }

    private ComparisonResult Time(KdfFlow[] flows)
    {
        var sampler = new Sampler(options.Time, _progress, cancellation);
        var warmUp = sampler.Warm([.. flows.Select(flow => (Action<int>)(repeats => flow.Time(0, repeats)))]);
        int repeats = warmUp.Calls.Max();
        int batchSize = flows[0].BatchSize;
        int rounds = options.Rounds ?? RoundCount.Fitting(warmUp, FewestDefaultRounds);
        var samples = sampler.Rounds(flows.Length, rounds, (k, round) => flows[k].Time(round, repeats));
        ComparedKdf[] rows = [.. kdfs.Select((kdf, k) => Row(kdf, flows[k].Keys, new(repeats * batchSize, samples[k])))];
        return new(scenario, rows) { Engine = options.Engine, BatchSize = batchSize, WarmUpSeconds = warmUp.Seconds };
    }

    private ComparedKdf Row(Kdf kdf, KeyResult keys, StepSamples samples) =>
        new(kdf, keys, samples) { Digest = keys.Total == scenario.KeyCount ? keys.Digest : null };
}
