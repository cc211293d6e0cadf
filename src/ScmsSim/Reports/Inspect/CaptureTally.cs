using ScmsSim.Ieee1609.Security;
using ScmsSim.Simulation.Inspecting;

namespace ScmsSim.Reports.Inspect;

/// <summary>The counts of a capture, kept as its frames stream by.</summary>
internal sealed class CaptureTally(IReadOnlyList<GivenCrl> crls)
{
    private static readonly SignatureStatus[] WorstFirst = [SignatureStatus.Invalid, SignatureStatus.UnknownSigner, SignatureStatus.Valid];

    public IReadOnlyList<GivenCrl> Crls => crls;

    public long Frames { get; private set; }

    /// <summary>Frames by their verdict, or by their kind where they hold no readable message.</summary>
    public Dictionary<string, long> Counts { get; } = [];

    public long Revoked { get; private set; }

    /// <summary>Signed frames of which the CRLs cannot tell.</summary>
    public long Undecided { get; private set; }

    public FrameSummary? FirstMalformed { get; private set; }

    public SignatureStatus Signature => WorstFirst.FirstOrDefault(status => Counts.ContainsKey(Inspection.NameOf(status)));

    public bool? AnyRevoked => Revoked > 0 ? true : crls.Count == 0 || Undecided > 0 ? null : false;

    public void Add(FrameSummary frame)
    {
        string verdict =
            frame.Kind is CaptureInspector.Other or CaptureInspector.Malformed ? frame.Kind : Inspection.NameOf(frame.Signature);
        Counts[verdict] = Counts.GetValueOrDefault(verdict) + 1;
        Frames++;
        Revoked += frame.Revoked == true ? 1 : 0;
        Undecided += frame is { Signer: not null, Revoked: null } ? 1 : 0;
        FirstMalformed ??= frame.Kind == CaptureInspector.Malformed ? frame : null;
    }
}
