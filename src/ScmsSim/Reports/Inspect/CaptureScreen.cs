using ScmsSim.Inspection;
using ScmsSim.Inspection.Inspecting;
using ScmsSim.Output;
using ScmsSim.Simulation.Text;
using Spectre.Console;
using static ScmsSim.Reports.ScreenExtensions;

namespace ScmsSim.Reports.Inspect;

/// <summary>A capture as one line a frame, and then its counts.</summary>
internal sealed class CaptureScreen(Terminal terminal) : CaptureListing(terminal)
{
    private static readonly (string Verdict, string Words)[] Verdicts =
    [
        ("valid", "valid"), ("invalid", "INVALID"), ("unknownSigner", "not checked"), ("none", "unsigned or encrypted"),
        (FrameSummary.Malformed, "MALFORMED"), (FrameSummary.Other, "not IEEE 1609.2"),
    ];

    protected override void WriteStart() => Terminal.Screen.Line(Row("Frame", "Kind", "PSID", "Signer", "Signature"), Strong);

    protected override void WriteFrame(FrameSummary frame) =>
        Terminal.Screen.Unwrapped(Row($"{frame.Number}", frame.Kind, $"{frame.Psid}", $"{frame.Signer}", Verdict(frame)));

    protected override void WriteEnd(CaptureResult capture, bool isWhole)
    {
        if (!isWhole)
        {
            return;
        }

        var screen = Terminal.Screen;
        var counts = Verdicts.Where(entry => capture.Counts.ContainsKey(entry.Verdict))
            .Select(entry => $"{capture.Counts[entry.Verdict]:N0} {entry.Words}");
        screen.Line();
        screen.Line($"{Format.Count(capture.Frames, "frame")}{(capture.Frames > 0 ? ": " : "")}{string.Join(", ", counts)}.", Strong);
        if (capture.Crls.Count > 0)
        {
            string undecided = capture.UndecidedFrames > 0 ? $" For {capture.UndecidedFrames:N0} that cannot be told." : "";
            var style = capture.RevokedFrames > 0 ? Bad : Strong;
            screen.Line($"Revoked: the signers of {Format.Count(capture.RevokedFrames, "frame")}.{undecided}", style);
            VerdictLines.WriteCrls(screen, capture.Crls);
        }

        string issuers = capture.Counts.ContainsKey("unknownSigner") ? " --issuer takes the certificates that are missing." : "";
        screen.Line($"--frame N shows one whole.{issuers}", Quiet);
    }

    private static string Row(string number, string kind, string psid, string signer, string verdict) =>
        $"{number,6}  {kind,-24}  {psid,4}  {signer,-16}  {verdict}";

    private static string Verdict(FrameSummary frame)
    {
        string signature = frame switch
        {
            { Kind: FrameSummary.Other or FrameSummary.Malformed } => "",
            { Problem: { } cause } => $"{Examination.InWords(frame.Signature)} ({cause})",
            _ => Examination.InWords(frame.Signature),
        };
        return frame.Revoked == true ? $"{signature}, REVOKED" : signature;
    }
}
