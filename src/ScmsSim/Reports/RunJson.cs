using System.Text.Json;
using ScmsSim.Measurement;
using ScmsSim.Simulation;
using ScmsSim.Simulation.Scenarios;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Reports;

/// <summary>The JSON of <c>run</c>. Programs depend on these names.</summary>
internal static class RunJson
{
    public static void Write(TextWriter output, RunResult result)
    {
        var (keys, issued) = (result.Keys, result.Certificates);
        var json = new
        {
            JsonReport.FormatVersion,
            Scenario = ScenarioFile.Resolved(result.Scenario),
            Environment = EnvironmentInfo.Capture(),
            Engine = Vocabularies.Engines.NameOf(result.Engine),
            result.Threads,
            result.AsExpected,
            Keys = new { keys.Total, keys.Matched, keys.Mismatched, keys.CrossChecked },
            keys.Digest,
            Mismatches = Pairs(keys.FirstMismatches),
            CrossCheckFailures = Pairs(keys.CrossCheckFailures),
            Certificates = issued is null
                ? null
                : new { issued.Issued, issued.Accepted, issued.Rejected, issued.Rejections, issued.Verified, issued.CrossChecked },
            issued?.Revocation,
            Linking = issued?.Linking.Select(row =>
                new { row.Observer, row.Linked, row.Of, row.WronglyLinked, row.Named, row.IsLuck, row.Attempt }),
            issued?.LinkingNotes,
            issued?.AnonymitySet,
            result.Scenario.Warnings,
            Messages = issued?.Messages ?? [],
            result.Steps,
            result.ElapsedSeconds,
        };
        output.WriteLine(JsonSerializer.Serialize(json, JsonStyle.OmittingNulls));
    }

    private static Pair[] Pairs(IEnumerable<KeyPairResult> pairs) => [.. pairs.Select(pair => new Pair(
        pair.Device,
        Vocabularies.Purposes.NameOf(pair.Purpose),
        pair.Index.I,
        pair.Index.J,
        pair.RaKeyHex,
        pair.DeviceKeyHex,
        pair.Cause))];

    private sealed record Pair(string Device, string Purpose, uint I, uint J, string RaPublicKey, string DevicePublicKey, string Cause);
}
