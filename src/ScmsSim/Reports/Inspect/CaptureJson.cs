using System.Text.Json;
using ScmsSim.Simulation.Inspecting;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Reports.Inspect;

/// <summary>A capture as JSON, written as it streams, with one line a frame.</summary>
internal static class CaptureJson
{
    private static readonly JsonSerializerOptions OneLine = new(JsonStyle.Options) { WriteIndented = false };

    public static void Write(TextWriter output, IEnumerable<FrameSummary> frames, CaptureTally tally)
    {
        output.Write($"{{\n  \"formatVersion\": {JsonReport.FormatVersion},\n  \"kind\": \"capture\",\n  \"frames\": [");
        try
        {
            foreach (var frame in frames)
            {
                var line = new
                {
                    frame.Number,
                    frame.Kind,
                    frame.Signature,
                    frame.Psid,
                    Signer = frame.Signer?.ToString(),
                    frame.Revoked,
                    frame.Problem
                };
                output.Write($"{(tally.Frames > 0 ? "," : "")}\n    {JsonSerializer.Serialize(line, OneLine)}");
                tally.Add(frame);
            }
        }
        finally
        {
            // A capture that is cut short still gives whole JSON for the frames before the cut.
            var totals = new { tally.Signature, Revoked = tally.AnyRevoked, tally.Counts, Crls = InspectJson.Describe(tally.Crls) };
            output.WriteLine($"\n  ],{JsonSerializer.Serialize(totals, JsonStyle.Options)[1..]}");
        }
    }
}
