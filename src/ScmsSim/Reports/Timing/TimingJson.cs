using ScmsSim.Measurement;
using ScmsSim.Simulation.Scenarios;

namespace ScmsSim.Reports.Timing;

/// <summary>The JSON of <c>bench</c> and <c>compare</c>. Programs depend on these names.</summary>
internal static class TimingJson
{
    public static object Of(BenchResult result, ReportDocument report) => new
    {
        JsonReport.FormatVersion,
        result.Environment,
        SoftwareAes = !result.UsesAesInstructions,
        result.Rounds,
        result.WarmUpSeconds,
        report.Conclusions,
        report.Warnings,
        Macs = Entries(result.Macs),
        Kdfs = Entries(result.Kdfs),
        Xor = new { WithNanos = result.WithXor.Summary, WithoutNanos = result.WithoutXor.Summary, Ratio = result.XorCost },
    };

    public static object Of(ComparisonResult result, ReportDocument report) => new
    {
        JsonReport.FormatVersion,
        Scenario = ScenarioFile.Resolved(result.Scenario),
        result.Environment,
        Engine = Vocabularies.Engines.NameOf(result.Engine),
        result.AsExpected,
        ScenarioKeys = result.Scenario.KeyCount,
        result.Baseline.KeysPerSample,
        result.Rounds,
        result.WarmUpSeconds,
        Baseline = result.Baseline.Name,
        report.Conclusions,
        report.Warnings,
        Kdfs = result.Kdfs.Select(one => new
        {
            one.Name,
            one.Kdf.Standard,
            one.Kdf.Primitive,
            one.Kdf.IsInteroperable,
            Keys = new { one.Keys.Total, one.Keys.Matched, one.Keys.Mismatched, one.Keys.CrossChecked },
            Digest = result.CheckedAllKeys ? one.Keys.Digest : null,
            KdfNanos = one.KdfTime.Summary,
            FlowNanos = one.FlowTime.Summary,
            KdfRatio = result.KdfRatio(one),
            FlowRatio = result.FlowRatio(one),
            KdfShare = new { one.Share.Estimate, one.Share.Low, one.Share.High },
        }),
    };

    private static IEnumerable<object> Entries(BenchGroup group) => group.Entries.Select(entry => new
    {
        entry.Name,
        entry.Subject.Work,
        CallsPerSample = new { Keyed = entry.Keyed.Calls, WithKeySetup = entry.WithKeySetup.Calls },
        KeyedNanos = entry.Keyed.Summary,
        WithKeySetupNanos = entry.WithKeySetup.Summary,
        ColdNanos = entry.Cold?.Summary,
        KeyedRatio = group.RatioOf(entry, BenchMode.Keyed.Of),
        WithKeySetupRatio = group.RatioOf(entry, BenchMode.WithKeySetup.Of),
        Paper = group.Paper.Find(entry.Name) is { } paper ? new { paper.Mean, paper.Median, paper.StdDev } : null,
    });
}
