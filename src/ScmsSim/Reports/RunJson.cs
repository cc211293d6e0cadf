using ScmsSim.Measurement;
using ScmsSim.Scenarios;
using ScmsSim.Simulation;

namespace ScmsSim.Reports;

/// <summary>The JSON of <c>run</c>. Programs depend on these names.</summary>
internal static class RunJson
{
    public static void Write(TextWriter output, RunResult result) => JsonReport.Write(output, new
    {
        JsonReport.FormatVersion,
        Scenario = ScenarioFile.Resolved(result.Scenario),
        Environment = EnvironmentInfo.Capture(),
        Engine = Vocabularies.Engines.NameOf(result.Engine),
        result.Threads,
        result.AsExpected,
        Keys = new { result.Keys.Total, result.Keys.Matched, result.Keys.Mismatched, result.Keys.CrossChecked },
        result.Keys.Digest,
        Mismatches = Pairs(result.Keys.FirstMismatches, result.Scenario),
        CrossCheckFailures = Pairs(result.Keys.CrossCheckFailures, result.Scenario),
        result.Steps,
        result.ElapsedSeconds,
    });

    private static Pair[] Pairs(IEnumerable<KeyPairResult> pairs, Scenario scenario) => [.. pairs.Select(pair => new Pair(
        pair.Owner.Device.Name,
        Vocabularies.Purposes.NameOf(pair.Purpose),
        pair.Index.I,
        pair.Index.J,
        pair.RaKey.Value.ToString(),
        pair.DeviceKey.Value.ToString(),
        RunSummary.Cause(pair, scenario)))];

    private sealed record Pair(string Device, string Purpose, uint I, uint J, string RaPublicKey, string DevicePublicKey, string Cause);
}
