using ScmsSim.Crypto.Kdfs;
using ScmsSim.Simulation;

namespace ScmsSim.Measurement;

/// <summary>One KDF's outcome. Every time is in nanoseconds for each cocoon key.</summary>
internal sealed record ComparedKdf(Kdf Kdf, KeyResult Keys, int KeysPerSample, IReadOnlyList<FlowSample> Samples)
{
    public string Name => Kdf.Name;

    public TimingSeries KdfTime { get; } = new(KeysPerSample, [.. Samples.Select(sample => sample.Kdf)]);

    public TimingSeries FlowTime { get; } = new(KeysPerSample, [.. Samples.Select(sample => sample.Total)]);

    public Ratio Share => Ratio.Of(KdfTime, FlowTime);

    /// <summary>The median of each step.</summary>
    public FlowSample Steps => new(
        Median(sample => sample.Kdf),
        Median(sample => sample.Expansion),
        Median(sample => sample.Check),
        Median(sample => sample.KeyGeneration));

    private double Median(Func<FlowSample, double> step) => Distribution.Of([.. Samples.Select(step)]).Median;
}

internal sealed record ComparisonResult(
    Scenario Scenario,
    EngineKind Engine,
    EnvironmentInfo Environment,
    IReadOnlyList<ComparedKdf> Kdfs,
    int BatchSize,
    double WarmUpSeconds)
{
    /// <summary>Each step reads the clock twice for a batch, which shows in the time of fewer keys than this.</summary>
    private const int FewestKeysToTime = 32;

    /// <summary>The IEEE KDF, or the first where that was left out.</summary>
    public ComparedKdf Baseline => Kdfs.FirstOrDefault(one => one.Kdf == KdfRegistry.Ieee) ?? Kdfs[0];

    public int Rounds => Baseline.Samples.Count;

    public bool CheckedAllKeys => Baseline.Keys.Total == Scenario.KeyCount;

    public bool AsExpected => Kdfs.All(one => one.Keys is { Mismatched: 0, CrossCheckFailures: [] });

    public IReadOnlyList<string> Warnings =>
    [
        .. TimingWarnings.For(
            Environment,
            [.. Kdfs.Select(one => one.FlowTime)],
            Kdfs.SelectMany(one => (Ratio?[])[KdfRatio(one), FlowRatio(one)]).OfType<Ratio>(),
            "--rounds"),
        .. BatchSize < FewestKeysToTime
            ? [$"With so few keys, reading the clock inflates the KDF's time. Use a scenario of {FewestKeysToTime} keys or more."]
            : (string[])[],
    ];

    /// <summary>Null for the baseline itself.</summary>
    public Ratio? KdfRatio(ComparedKdf one) => one.Kdf == Baseline.Kdf ? null : Ratio.Of(one.KdfTime, Baseline.KdfTime);

    /// <inheritdoc cref="KdfRatio"/>
    public Ratio? FlowRatio(ComparedKdf one) => one.Kdf == Baseline.Kdf ? null : Ratio.Of(one.FlowTime, Baseline.FlowTime);
}
