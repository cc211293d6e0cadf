using ScmsSim.Measurement;

namespace ScmsSim.Reports.Charts;

/// <summary>A figure with a row for each thing and time along the bottom.</summary>
/// <param name="FileName">The name to save it under, without an extension. It is never users' text.</param>
/// <param name="Axis">What the time is of.</param>
internal abstract record Chart(string FileName, string Axis);

internal sealed record BoxChart(string FileName, string Axis, IReadOnlyList<BoxRow> Rows) : Chart(FileName, Axis)
{
    /// <summary>What sets the other rows apart from the secondary ones, for a plot that leaves those out.</summary>
    public string? PrimaryKind { get; init; }

    /// <summary>Fits the whiskers. One interrupted sample can be a hundred times the rest, so far outliers fall off its end.</summary>
    public TimeScale Scale() => TimeScale.Around(Rows.Min(row => row.Series.Summary.Min), Rows.Max(row => row.Whiskers.High));
}

/// <summary>A secondary row is a variant of the row above it.</summary>
internal sealed record BoxRow(string Label, TimingSeries Series, bool IsSecondary = false)
{
    /// <summary>The least and the greatest sample that is no outlier.</summary>
    public (double Low, double High) Whiskers { get; } = (
        Series.Nanos.Where(value => !Series.Summary.IsOutlier(value)).Min(),
        Series.Nanos.Where(value => !Series.Summary.IsOutlier(value)).Max());

    public IEnumerable<double> Outliers => Series.Nanos.Where(Series.Summary.IsOutlier);
}

/// <summary>Stacked bars. Each row has a time for each of the parts, and a single part needs no name.</summary>
internal sealed record BarChart(string FileName, string Axis, IReadOnlyList<string> Parts, IReadOnlyList<BarRow> Rows)
    : Chart(FileName, Axis);

internal sealed record BarRow(string Label, IReadOnlyList<double> Nanos);
