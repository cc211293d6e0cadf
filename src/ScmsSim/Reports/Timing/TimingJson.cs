using ScmsSim.Crypto;
using ScmsSim.Measurement;
using ScmsSim.Simulation;
using ScmsSim.Simulation.Measuring;
using ScmsSim.Simulation.Scenarios;

namespace ScmsSim.Reports.Timing;

/// <summary>The JSON of <c>bench</c>, <c>compare</c> and <c>sweep</c>. Programs depend on these names.</summary>
internal static class TimingJson
{
    public static object Of(BenchResult result, EnvironmentInfo environment, ReportDocument report) => new
    {
        JsonReport.FormatVersion,
        Environment = environment,
        SoftwareAes = !environment.UsesAesInstructions(result.Aes),
        result.Rounds,
        result.WarmUpSeconds,
        report.Conclusions,
        report.Warnings,
        Macs = Entries(result.MacGroup),
        Kdfs = Entries(result.KdfGroup),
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

    public static object Of(ComparisonResult result, EnvironmentInfo environment, ReportDocument report) => new
    {
        JsonReport.FormatVersion,
        Scenario = ScenarioFile.Resolved(result.Scenario),
        Environment = environment,
        Engine = Vocabularies.Engines.NameOf(result.Engine),
        result.AsExpected,
        ScenarioKeys = result.Scenario.KeyCount,
        result.Baseline.KeysPerSample,
        result.Rounds,
        result.WarmUpSeconds,
        Baseline = result.Baseline.Name,
        result.OneInputAtATime,
        report.Conclusions,
        report.Warnings,
        Kdfs = result.Kdfs.Select(one => new
        {
            one.Name,
            one.Kdf.Standard,
            Primitive = one.Kdf.Primitive is "" ? null : one.Kdf.Primitive,
            one.Kdf.IsInteroperable,
            Keys = Counts(one.Keys),
            one.Digest,
            one.KdfNanos,
            one.FlowNanos,
            KdfRatio = result.KdfRatio(one),
            FlowRatio = result.FlowRatio(one),
            KdfShare = new { one.Share.Estimate, one.Share.Low, one.Share.High },
            one.EndEntityNanos,
            one.RaNanos,
            one.CheckNanos,
            EndEntityRatio = result.RatioOf(one, kdf => kdf.EndEntityTime),
            RaRatio = result.RatioOf(one, kdf => kdf.RaTime),
            one.Steps,
        }),
    };

    public static object Of(SweepResult result, EnvironmentInfo environment, ReportDocument report) => new
    {
        JsonReport.FormatVersion,
        Scenario = ScenarioFile.Resolved(result.Scenario),
        Environment = environment,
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
            point.OneInputAtATime,
            point.Parties,
            point.TotalNanos,
            point.Steps,
            point.Messages,
        }),
    };

    private static object Counts(KeyResult keys) => new { keys.Total, keys.Matched, keys.Mismatched, keys.CrossChecked };

    private static IEnumerable<object> Entries(BenchGroup group) => group.Entries.Select(entry => new
    {
        entry.Name,
        Work = entry.Work == Workload.NotCounted ? (Workload?)null : entry.Work,
        CallsPerSample = new { Keyed = entry.Keyed.Calls, WithKeySetup = entry.WithKeySetup.Calls },
        entry.KeyedNanos,
        entry.WithKeySetupNanos,
        ColdNanos = entry.Cold?.Summary,
        KeyedRatio = group.RatioOf(entry, BenchMode.Keyed.Of),
        WithKeySetupRatio = group.RatioOf(entry, BenchMode.WithKeySetup.Of),
        Paper = group.Paper.Find(entry.Name) is { } paper ? new { paper.Mean, paper.Median, paper.StdDev } : null,
    });
}
