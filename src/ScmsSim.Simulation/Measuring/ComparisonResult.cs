using ScmsSim.Crypto.Kdfs;
using ScmsSim.Simulation.Measuring;

namespace ScmsSim.Simulation;

/// <summary>What a comparison of KDFs found.</summary>
public sealed record ComparisonResult
{
    /// <summary>Each step reads the clock twice for a batch, which shows in the time of fewer keys than this.</summary>
    private const int FewestKeysToTime = 32;

    internal ComparisonResult(Scenario scenario, IReadOnlyList<ComparedKdf> kdfs)
    {
        Scenario = scenario;
        Kdfs = kdfs;
    }

    /// <summary>The scenario as it was given.</summary>
    public Scenario Scenario { get; internal init; }

    /// <summary>A row for each KDF, in the order given.</summary>
    public IReadOnlyList<ComparedKdf> Kdfs { get; }

    /// <summary>The row that the command's ratios are to: the IEEE KDF's, or the first where that was left out.</summary>
    public ComparedKdf Baseline => Kdfs.FirstOrDefault(row => row.Kdf == KdfRegistry.Ieee) ?? Kdfs[0];

    /// <summary>Whether every checked pair matched under every KDF, and agreed with BouncyCastle where it was computed again.</summary>
    public bool AsExpected => Kdfs.All(row => row.Keys is { Mismatched: 0, CrossCheckFailures: [] });

    /// <summary>Whether every KDF ran one input at a time, because the engine has no batch kernel for at least one of them.</summary>
    public bool OneInputAtATime => WithoutKernel.Count > 0;

    /// <summary>How many samples each time has.</summary>
    public int Rounds => Baseline.Samples.Rounds;

    /// <summary>Reasons to distrust the times, each with a remedy.</summary>
    public IReadOnlyList<string> Warnings => [.. WarningsNaming(nameof(ComparisonOptions.Rounds))];

    internal EngineKind Engine { get; init; }

    internal IReadOnlyList<string> WithoutKernel { get; init; } = [];

    internal int BatchSize { get; init; }

    internal double WarmUpSeconds { get; init; }

    internal bool CheckedAllKeys => Baseline.Keys.Total == Scenario.KeyCount;

    internal IEnumerable<string> WarningsNaming(string roundsOption)
    {
        var ratios = Kdfs.SelectMany(row => (Ratio?[])[KdfRatio(row), FlowRatio(row)]).OfType<Ratio>();
        foreach (string warning in TimingWarnings.For([.. Kdfs.Select(row => row.FlowTime)], ratios, roundsOption))
        {
            yield return warning;
        }

        if (BatchSize < FewestKeysToTime)
        {
            yield return $"With so few keys, reading the clock inflates the KDF's time. Use a scenario of {FewestKeysToTime} keys or more.";
        }
    }

    /// <summary>Null for the baseline itself.</summary>
    internal Ratio? RatioOf(ComparedKdf row, Func<ComparedKdf, TimingSeries> time) =>
        row == Baseline ? null : Ratio.Of(time(row), time(Baseline));

    internal Ratio? KdfRatio(ComparedKdf row) => RatioOf(row, kdf => kdf.KdfTime);

    internal Ratio? FlowRatio(ComparedKdf row) => RatioOf(row, kdf => kdf.FlowTime);
}
