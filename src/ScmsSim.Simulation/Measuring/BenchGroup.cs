namespace ScmsSim.Simulation.Measuring;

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
