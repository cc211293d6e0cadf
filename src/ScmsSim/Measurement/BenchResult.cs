using ScmsSim.Crypto;
using ScmsSim.Crypto.Kdfs;

namespace ScmsSim.Measurement;

/// <summary>The times of one MAC or KDF. <paramref name="Cold"/> is null where no new process could be started.</summary>
internal sealed record BenchEntry(BenchSubject Subject, TimingSeries Keyed, TimingSeries WithKeySetup, TimingSeries? Cold)
{
    public string Name => Subject.Name;
}

/// <summary>The MACs or the KDFs, on BouncyCastle. As in the paper, CMAC is their yardstick; without it, the first is.</summary>
internal sealed record BenchGroup(string Noun, IReadOnlyList<BenchEntry> Entries, string CmacName, PaperTable WholePaper)
{
    public BenchEntry Baseline => Entries.FirstOrDefault(entry => entry.Name == CmacName) ?? Entries[0];

    /// <summary>The paper's rows for the functions that were timed.</summary>
    public PaperTable Paper => WholePaper with { Rows = [.. WholePaper.Rows.Where(row => Entries.Any(entry => entry.Name == row.Name))] };

    public BenchEntry this[string name] => Entries.First(entry => entry.Name == name);

    /// <summary>Null for the baseline itself.</summary>
    public Ratio? RatioOf(BenchEntry entry, Func<BenchEntry, TimingSeries> mode) =>
        entry.Name == Baseline.Name ? null : Ratio.Of(mode(entry), mode(Baseline));
}

internal sealed record BenchResult(
    EnvironmentInfo Environment, AesImplementation Aes, IReadOnlyList<BenchEntry> Entries, TimingSeries? WithoutXor, double WarmUpSeconds)
{
    public BenchGroup Macs => new("MAC", OfKind(BenchSubject.Mac), "cmac-aes", PaperTable.Macs);

    public BenchGroup Kdfs => new("KDF", OfKind(BenchSubject.Kdf), "cmac-aes128", PaperTable.Kdfs);

    public IReadOnlyList<Library> Others { get; init; } = [];

    public IReadOnlyList<Library> Libraries =>
        [new(Library.BouncyCastle, Kdfs.Entries.ToDictionary(entry => entry.Name, entry => entry.Keyed)), .. Others];

    /// <summary>Each KDF, with its library, that did not give BouncyCastle's bytes.</summary>
    public IReadOnlyList<string> Disagreements { get; init; } = [];

    public int Rounds => Entries[0].Keyed.Nanos.Count;

    public bool UsesAesInstructions => Aes == AesImplementation.Fastest && Environment.AesInstructions;

    public TimingSeries WithXor => Kdfs[KdfRegistry.Ieee.Name].Keyed;

    /// <summary>Null where the IEEE KDF was left out.</summary>
    public Ratio? XorCost => WithoutXor is null ? null : Ratio.Of(WithXor, WithoutXor);

    public IReadOnlyList<string> Warnings =>
    [
        .. TimingWarnings.For(
            Environment,
            [.. Entries.SelectMany(entry => (TimingSeries[])[entry.Keyed, entry.WithKeySetup])],
            Ratios(Macs).Concat(Ratios(Kdfs)).Append(XorCost).OfType<Ratio>(),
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
