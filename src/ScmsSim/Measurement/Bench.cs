using ScmsSim.Crypto;
using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Kdfs;
using ScmsSim.Simulation.Running;

namespace ScmsSim.Measurement;

/// <summary>The times of one MAC or KDF. <paramref name="Cold"/> is null where no new process could be started.</summary>
internal sealed record BenchEntry(BenchSubject Subject, TimingSeries Keyed, TimingSeries WithKeySetup, TimingSeries? Cold)
{
    public string Name => Subject.Name;
}

/// <summary>The MACs or the KDFs. As in the paper, CMAC is their yardstick.</summary>
internal sealed record BenchGroup(string Noun, IReadOnlyList<BenchEntry> Entries, string BaselineName, PaperTable Paper)
{
    public BenchEntry Baseline => this[BaselineName];

    public BenchEntry this[string name] => Entries.First(entry => entry.Name == name);

    /// <summary>Null for the baseline itself.</summary>
    public Ratio? RatioOf(BenchEntry entry, Func<BenchEntry, TimingSeries> mode) =>
        entry.Name == BaselineName ? null : Ratio.Of(mode(entry), mode(Baseline));
}

internal sealed record BenchResult(
    EnvironmentInfo Environment, AesImplementation Aes, IReadOnlyList<BenchEntry> Entries, TimingSeries WithoutXor, double WarmUpSeconds)
{
    public BenchGroup Macs => new("MAC", OfKind(BenchSubject.Mac), "cmac-aes", PaperTable.Macs);

    public BenchGroup Kdfs => new("KDF", OfKind(BenchSubject.Kdf), "cmac-aes128", PaperTable.Kdfs);

    public int Rounds => WithoutXor.Nanos.Count;

    public bool UsesAesInstructions => Aes == AesImplementation.Fastest && Environment.AesInstructions;

    public TimingSeries WithXor => Kdfs[KdfRegistry.Ieee.Name].Keyed;

    public Ratio XorCost => Ratio.Of(WithXor, WithoutXor);

    public IReadOnlyList<string> Warnings =>
    [
        .. TimingWarnings.For(
            Environment,
            [.. Entries.SelectMany(entry => (TimingSeries[])[entry.Keyed, entry.WithKeySetup])],
            Ratios(Macs).Concat(Ratios(Kdfs)).Append(XorCost),
            "--count"),
        .. Entries.Any(entry => entry.Cold is null)
            ? ["A new process of this program did not run, so cold times are missing. Run it with 'dotnet' or as the installed tool."]
            : (string[])[],
    ];

    private static IEnumerable<Ratio> Ratios(BenchGroup group) => group.Entries
        .SelectMany(entry => (Ratio?[])[group.RatioOf(entry, one => one.Keyed), group.RatioOf(entry, one => one.WithKeySetup)])
        .OfType<Ratio>();

    private BenchEntry[] OfKind(string kind) => [.. Entries.Where(entry => entry.Subject.Kind == kind)];
}

/// <summary>The paper's experiment, with what could explain a difference from it.</summary>
internal static class Bench
{
    public static BenchResult Run(
        AesImplementation aes, int rounds, TimeProvider time, ProgressCounter progress, CancellationToken cancellation)
    {
        var subjects = BenchSubject.All(aes);

        // Each sample gets a new loop, made outside the timing, so that no one layout of the heap decides a result.
        Func<Action<int>>[] loops =
        [
            .. subjects.Select(subject => Loop(subject.SetUpKey, subject.OutputLength)),
            .. subjects.Select(subject => Loop(() => subject.WithKeySetup, subject.OutputLength)),
            Loop(() => IeeeKdf.Create(aes).WithKeyOmittingXor(BenchSubject.Key).Derive, ExpansionFunction.OutputLength),
        ];
        var sampler = new Sampler(time, progress, cancellation);
        var warmUp = sampler.Warm([.. loops.Select(create => create())]);
        TimingSeries[] series = [.. sampler.Rounds(loops.Length, rounds, (k, _) => sampler.NanosEach(loops[k](), warmUp.Calls[k]))
            .Select((nanos, k) => new TimingSeries(warmUp.Calls[k], nanos))];

        progress.Begin("cold processes", subjects.Count);
        var entries = new List<BenchEntry>();
        foreach (var (k, subject) in subjects.Index())
        {
            entries.Add(new(subject, series[k], series[subjects.Count + k], ColdProcess.Measure(subject, aes, cancellation)));
            progress.Add(1);
        }

        return new(EnvironmentInfo.Capture(), aes, entries, series[^1], warmUp.Seconds);
    }

    private static Func<Action<int>> Loop(Func<ByteFunction> create, int outputLength) => () => new CallLoop(create(), outputLength).Run;
}
