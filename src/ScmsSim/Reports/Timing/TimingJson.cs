using ScmsSim.Measurement;
using ScmsSim.Simulation;
using ScmsSim.Simulation.Scenarios;

namespace ScmsSim.Reports.Timing;

/// <summary>The JSON of <c>bench</c>, <c>compare</c> and <c>sweep</c>. Programs depend on these names.</summary>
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
        Implementations = result.Libraries.Select(library => new
        {
            library.Name,
            Batched = library.IsBatched,
            Kdfs = library.Kdfs.Select(kdf => new { Name = kdf.Key, KeyedNanos = kdf.Value.Summary }),
        }),
        Xor = result.WithoutXor is { } without
            ? new { WithNanos = result.WithXor.Summary, WithoutNanos = without.Summary, Ratio = result.XorCost }
            : null,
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
            Keys = Counts(one.Keys),
            Digest = result.CheckedAllKeys ? one.Keys.Digest : null,
            KdfNanos = one.KdfTime.Summary,
            FlowNanos = one.FlowTime.Summary,
            KdfRatio = result.KdfRatio(one),
            FlowRatio = result.FlowRatio(one),
            KdfShare = new { one.Share.Estimate, one.Share.Low, one.Share.High },
            EndEntityNanos = one.EndEntityTime.Summary,
            RaNanos = one.RaTime.Summary,
            CheckNanos = one.CheckTime.Summary,
            EndEntityRatio = result.RatioOf(one, kdf => kdf.EndEntityTime),
            RaRatio = result.RatioOf(one, kdf => kdf.RaTime),
            Steps = Steps(one.Samples),
        }),
    };

    public static object Of(SweepResult result, ReportDocument report) => new
    {
        JsonReport.FormatVersion,
        Scenario = ScenarioFile.Resolved(result.Plan.Scenario),
        result.Environment,
        Engine = Vocabularies.Engines.NameOf(result.Plan.Engine),
        result.AsExpected,
        result.Rounds,
        result.WarmUpSeconds,
        report.Conclusions,
        report.Warnings,
        Points = result.Points.Select(point => new
        {
            Values = result.Plan.Axes.Zip(point.Point.Values).ToDictionary(pair => pair.First.Name, pair => pair.Second),
            point.Run.AsExpected,
            Keys = Counts(point.Run.Keys),
            point.Run.Digest,
            Parties = point.Parties.Select(party => new { Party = party.Key, Nanos = party.Value.Summary }),
            TotalNanos = point.Total.Summary,
            Steps = Steps(point.Samples),
            point.Messages,
        }),
    };

    private static object Counts(KeyResult keys) => new { keys.Total, keys.Matched, keys.Mismatched, keys.CrossChecked };

    private static IEnumerable<object> Steps(StepSamples samples) =>
        samples.Steps.Select(step => new { step.Party, step.Step, Nanos = samples.OfStep(step).Summary });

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
