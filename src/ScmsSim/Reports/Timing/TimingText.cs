using ScmsSim.Reports.Charts;
using ScmsSim.Simulation;
using ScmsSim.Simulation.Measuring;
using ScmsSim.Simulation.Scenarios;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Reports.Timing;

/// <summary>The wording that <c>bench</c>, <c>compare</c> and <c>sweep</c> share.</summary>
internal static class TimingText
{
    public const string RatioKey = "Ratios have 95% intervals; ≈ marks no clear difference.";

    public const string IntervalKey = "Times are medians, with 95% intervals.";

    public static string Time(double nanos) => Format.Duration(nanos / 1e9);

    public static string Median(TimingSeries series) => Time(series.Summary.Median);

    /// <summary>"812 ns (805–820)", all in the median's unit, or a dash for no series.</summary>
    public static string WithInterval(TimingSeries? series)
    {
        if (series is null)
        {
            return "–";
        }

        var (unit, nanos) = Quantity.Time.UnitFor(series.Summary.Median);
        string In(double value) => Format.Significant(value / nanos);
        return $"{In(series.Summary.Median)} {unit} ({In(series.Summary.Low)}–{In(series.Summary.High)})";
    }

    /// <summary>"2.31 (2.29–2.34)" for a table. The baseline has no ratio.</summary>
    public static string Cell(Ratio? ratio) => ratio is null ? "1" : $"{(ratio.IsClear ? "" : "≈")}{Numbers(ratio, "")}";

    /// <summary>"2.31× (2.29–2.34)" for a sentence.</summary>
    public static string Times(Ratio ratio) => Numbers(ratio, "×");

    public static string Percent(double share) => $"{Format.Significant(100 * share)}%";

    /// <summary>"a", "a and b", "a, b and c".</summary>
    public static string List(IReadOnlyList<string> items) => Format.Names(items, most: items.Count);

    public static string Range(IEnumerable<int> counts) =>
        (counts.Min(), counts.Max()) is var (least, most) && least == most ? $"{least:N0}" : $"{least:N0} to {most:N0}";

    /// <summary>The line under a table that says what its samples are.</summary>
    public static string Sampling(IReadOnlyList<TimingSeries> series, string unit) =>
        $"Medians of {series[0].Summary.N:N0} samples, each of {Range(series.Select(one => one.Calls))} {unit}; "
        + $"{Percent(series.Average(one => (double)one.Summary.Outliers / one.Summary.N))} are outliers, and are kept. {RatioKey}";

    /// <summary>Says why an engine's KDFs ran one input at a time.</summary>
    public static string OneAtATime(EngineKind engine, IReadOnlyList<string> withoutKernel) => engine == EngineKind.Fast
        ? $"The fast engine has no batch kernel for {List(withoutKernel)}, so to be fair it runs every KDF one input at a time."
        : $"The {Vocabularies.Engines.NameOf(engine)} engine has no batch kernels, so it runs every KDF one input at a time.";

    public static IEnumerable<Fact> Method(int rounds, double warmUpSeconds) =>
    [
        new("Rounds", $"After {Format.Duration(warmUpSeconds)} of warm-up for tiered compilation, {rounds:N0} rounds on one thread. "
            + "A round takes one sample of each candidate, in a shuffled order."),
        new("Ratios", $"Samples are paired by round and split into {Math.Min(rounds, Ratio.MostBlocks)} consecutive blocks. "
            + "A ratio is the geometric mean of the blocks' median ratios, with Student's 95% interval. "
            + "It covers the noise within this run, not that between runs or machines, "
            + "and is not corrected for the number of comparisons."),
        new("Times", "A time is the median of its samples. Its interval has the width that the same method gives for the blocks' medians."),
        new("Outliers", "A sample more than 1.5 interquartile ranges beyond a quartile is flagged, and stays in every statistic."),
    ];

    public static TextTable Statistics(IEnumerable<(string Name, TimingSeries Series)> rows, string unit) => new(
        ["Series", $">{unit} a sample", ">Mean", ">SD", ">Min", ">Q1", ">Median", ">Q3", ">Max", ">Outliers"],
        [.. rows.Select(row => (string[])[row.Name, $"{row.Series.Calls:N0}", .. Statistics(row.Series.Summary)])]);

    private static string[] Statistics(Distribution all) =>
        [.. new[] { all.Mean, all.StdDev, all.Min, all.Q1, all.Median, all.Q3, all.Max }.Select(Time), $"{all.Outliers:N0}"];

    private static string Numbers(Ratio ratio, string sign)
    {
        // A clear difference near 1 needs a third place, or its interval would seem to cover 1.
        Func<double, string> text = ratio is { IsClear: true, Estimate: < 1.1 } ? value => $"{value:0.000}" : Format.Significant;
        return $"{text(ratio.Estimate)}{sign} ({text(ratio.Low)}–{text(ratio.High)})";
    }
}
