using ScmsSim.Simulation.Inspecting;
using ScmsSim.Simulation.Text;
using Spectre.Console;
using static ScmsSim.Reports.ScreenExtensions;

namespace ScmsSim.Reports.Inspect;

/// <summary>A capture as one line a frame, and then its counts.</summary>
internal static class CaptureScreen
{
    private static readonly (string Verdict, string Words)[] Verdicts =
    [
        ("valid", "valid"), ("invalid", "INVALID"), ("unknownSigner", "not checked"), ("none", "unsigned or encrypted"),
        (CaptureInspector.Malformed, "MALFORMED"), (CaptureInspector.Other, "not IEEE 1609.2"),
    ];

    public static void Write(IAnsiConsole screen, IEnumerable<FrameSummary> frames, CaptureTally tally)
    {
        screen.Line(Row("Frame", "Kind", "PSID", "Signer", "Signature"), Strong);
        foreach (var frame in frames)
        {
            tally.Add(frame);
            screen.Unwrapped(Row($"{frame.Number}", frame.Kind, $"{frame.Psid}", $"{frame.Signer}", Verdict(frame)));
        }

        var counts =
            Verdicts.Where(one => tally.Counts.ContainsKey(one.Verdict)).Select(one => $"{tally.Counts[one.Verdict]:N0} {one.Words}");
        screen.Line();
        screen.Line($"{Format.Count(tally.Frames, "frame")}{(tally.Frames > 0 ? ": " : "")}{string.Join(", ", counts)}.", Strong);
        if (tally.Crls.Count > 0)
        {
            string undecided = tally.Undecided > 0 ? $" For {tally.Undecided:N0} that cannot be told." : "";
            screen.Line($"Revoked: the signers of {Format.Count(tally.Revoked, "frame")}.{undecided}", tally.Revoked > 0 ? Bad : Strong);
            VerdictLines.WriteCrls(screen, tally.Crls);
        }

        string issuers = tally.Counts.ContainsKey("unknownSigner") ? " --issuer takes the certificates that are missing." : "";
        screen.Line($"--frame N shows one whole.{issuers}", Quiet);
    }

    private static string Row(string number, string kind, string psid, string signer, string verdict) =>
        $"{number,6}  {kind,-24}  {psid,4}  {signer,-16}  {verdict}";

    private static string Verdict(FrameSummary frame)
    {
        string signature = frame switch
        {
            { Kind: CaptureInspector.Other or CaptureInspector.Malformed } => "",
            { Problem: { } cause } => $"{Inspection.InWords(frame.Signature)} ({cause})",
            _ => Inspection.InWords(frame.Signature),
        };
        return frame.Revoked == true ? $"{signature}, REVOKED" : signature;
    }
}
