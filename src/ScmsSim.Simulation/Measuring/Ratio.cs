using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using ScmsSim.Simulation.Measuring;

namespace ScmsSim.Simulation;

/// <summary>How many times as long one thing takes as another, with a 95% confidence interval.</summary>
public sealed class Ratio
{
    internal const int MostBlocks = 10;

    internal Ratio(double estimate, double low, double high)
    {
        Estimate = estimate;
        Low = low;
        High = high;
    }

    /// <summary>The ratio. It pairs the samples by round, so it can differ slightly from the ratio of two medians.</summary>
    public double Estimate { get; }

    /// <summary>The lower end of the interval.</summary>
    public double Low { get; }

    /// <summary>The upper end of the interval.</summary>
    public double High { get; }

    /// <summary>False where the interval covers 1.</summary>
    public bool IsClear => Low > 1 || High < 1;

    internal static Ratio Of(TimingSeries subject, TimingSeries baseline) => Paired(subject.Nanos, baseline.Nanos);

    /// <summary>Pairing the samples by round cancels drift.</summary>
    internal static Ratio Paired(IReadOnlyList<double> subject, IReadOnlyList<double> baseline)
    {
        var (mean, margin) = OverBlocks([.. subject.Zip(baseline, (above, below) => Log(above) - Log(below))]);
        return new(Math.Exp(mean), Math.Exp(mean - margin), Math.Exp(mean + margin));
    }

    /// <summary>The factor by which the median of these samples, in the order of their rounds, is uncertain.</summary>
    internal static double Uncertainty(IReadOnlyList<double> nanos) =>
        nanos.Count < RoundCount.Fewest ? 1 : Math.Exp(OverBlocks([.. nanos.Select(Log)]).Margin);

    /// <summary>
    /// Neighbouring rounds are not independent, so the margin is Student's t over blocks of consecutive rounds (batch means).
    /// A block gives its median, which resists outliers.
    /// </summary>
    private static (double Mean, double Margin) OverBlocks(double[] logs)
    {
        int blocks = Math.Min(MostBlocks, logs.Length);
        var (mean, deviation) = Enumerable.Range(0, blocks)
            .Select(block => logs[(block * logs.Length / blocks)..((block + 1) * logs.Length / blocks)].Median())
            .MeanStandardDeviation();
        return (mean, StudentT.InvCDF(0, 1, blocks - 1, 0.975) * deviation / Math.Sqrt(blocks));
    }

    /// <summary>A coarse clock can time a step at zero.</summary>
    private static double Log(double nanos) => Math.Log(Math.Max(nanos, 0.01));
}
