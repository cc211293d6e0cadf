using MathNet.Numerics.Statistics;

namespace ScmsSim.Measurement;

/// <summary>Samples of one thing, one for each round. A sample is the time of <paramref name="Calls"/> calls, divided by that.</summary>
internal sealed record TimingSeries(int Calls, IReadOnlyList<double> Nanos)
{
    public Distribution Summary { get; } = Distribution.Of(Nanos);
}

/// <summary>Statistics over all samples, outliers included. The JSON reports print it as it stands.</summary>
internal sealed record Distribution(int N, double Mean, double Median, double StdDev, double Q1, double Q3, double Min, double Max)
{
    public int Outliers { get; private init; }

    /// <summary>With <see cref="High"/>, a 95% interval around the median.</summary>
    public double Low { get; private init; }

    public double High { get; private init; }

    /// <summary>Quartiles are interpolated as R and NumPy do by default, so that a reader can redo them from the samples.</summary>
    public static Distribution Of(IReadOnlyList<double> values)
    {
        double[] sorted = [.. values.Order()];
        double Quantile(double share) => SortedArrayStatistics.QuantileCustom(sorted, share, QuantileDefinition.R7);
        var (mean, deviation) = ArrayStatistics.MeanStandardDeviation(sorted);
        var result = new Distribution(
            sorted.Length, mean, Quantile(0.5), deviation, Quantile(0.25), Quantile(0.75), sorted[0], sorted[^1]);
        double factor = Ratio.Uncertainty(values);
        return result with { Outliers = sorted.Count(result.IsOutlier), Low = result.Median / factor, High = result.Median * factor };
    }

    /// <summary>Tukey's rule: more than 1.5 interquartile ranges beyond a quartile.</summary>
    public bool IsOutlier(double value) => value < Q1 - (1.5 * (Q3 - Q1)) || value > Q3 + (1.5 * (Q3 - Q1));
}
