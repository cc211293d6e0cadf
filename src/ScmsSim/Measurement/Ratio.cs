using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace ScmsSim.Measurement;

/// <summary>How many times as long one thing takes as another, with a 95% confidence interval.</summary>
internal sealed record Ratio(double Estimate, double Low, double High)
{
    public const int MostBlocks = 10, FewestRounds = 2;

    /// <summary>False where the interval covers 1.</summary>
    public bool IsClear => Low > 1 || High < 1;

    /// <summary>Pairs the samples by round, which cancels drift.</summary>
    public static Ratio Of(TimingSeries subject, TimingSeries baseline)
    {
        var (mean, margin) = OverBlocks([.. subject.Nanos.Zip(baseline.Nanos, (above, below) => Log(above) - Log(below))]);
        return new(Math.Exp(mean), Math.Exp(mean - margin), Math.Exp(mean + margin));
    }

    /// <summary>The factor by which the median of these samples, in the order of their rounds, is uncertain.</summary>
    public static double Uncertainty(IReadOnlyList<double> nanos) =>
        nanos.Count < FewestRounds ? 1 : Math.Exp(OverBlocks([.. nanos.Select(Log)]).Margin);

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
