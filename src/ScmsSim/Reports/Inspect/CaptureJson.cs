using System.Text.Json;
using ScmsSim.Inspection;
using ScmsSim.Output;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Reports.Inspect;

/// <summary>A capture as JSON, written as it streams, with one line a frame.</summary>
internal sealed class CaptureJson(Terminal terminal) : CaptureListing(terminal)
{
    private static readonly JsonSerializerOptions OneLine = new(JsonStyle.Options) { WriteIndented = false };

    private string _separator = "";

    protected override void WriteStart() =>
        Terminal.Out.Write($"{{\n  \"formatVersion\": {JsonReport.FormatVersion},\n  \"kind\": \"capture\",\n  \"frames\": [");

    protected override void WriteFrame(FrameSummary frame)
    {
        var line = new
        {
            frame.Number,
            frame.Kind,
            frame.Signature,
            frame.Psid,
            Signer = frame.Signer?.ToString(),
            frame.Revoked,
            frame.Problem,
        };
        Terminal.Out.Write($"{_separator}\n    {JsonSerializer.Serialize(line, OneLine)}");
        _separator = ",";
    }

    /// <summary>A capture that is cut short still gives whole JSON for the frames before the cut.</summary>
    protected override void WriteEnd(CaptureResult capture, bool isWhole)
    {
        var totals = new { capture.Signature, capture.Revoked, capture.Counts, Crls = InspectJson.Describe(capture.Crls) };
        Terminal.Out.WriteLine($"\n  ],{JsonSerializer.Serialize(totals, JsonStyle.Options)[1..]}");
    }
}
