using ScmsSim.Crypto.Kdfs;
using ScmsSim.Simulation;
using ScmsSim.Simulation.Flows;

namespace ScmsSim.Measurement;

/// <summary>One KDF's outcome. Every time is in nanoseconds for each cocoon key.</summary>
internal sealed record ComparedKdf(Kdf Kdf, KeyResult Keys, StepSamples Samples)
{
    public string Name => Kdf.Name;

    public int KeysPerSample => Samples.Calls;

    /// <summary>Both sides' KDF.</summary>
    public TimingSeries KdfTime { get; } = Samples.Sum(cost => cost.Step == KeySteps.RaKdf.Name || cost.Step == KeySteps.DeviceKdf.Name);

    public TimingSeries FlowTime { get; } = Samples.Total;

    public TimingSeries EndEntityTime { get; } = Samples.OfParty(KeySteps.EndEntity);

    public TimingSeries RaTime { get; } = Samples.OfParty(KeySteps.Ra);

    public TimingSeries CheckTime { get; } = Samples.OfParty(KeySteps.Simulator);

    public Ratio Share => Ratio.Of(KdfTime, FlowTime);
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

    public int Rounds => Baseline.Samples.Rounds;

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
    public Ratio? RatioOf(ComparedKdf one, Func<ComparedKdf, TimingSeries> time) =>
        one.Kdf == Baseline.Kdf ? null : Ratio.Of(time(one), time(Baseline));

    public Ratio? KdfRatio(ComparedKdf one) => RatioOf(one, kdf => kdf.KdfTime);

    public Ratio? FlowRatio(ComparedKdf one) => RatioOf(one, kdf => kdf.FlowTime);
}
