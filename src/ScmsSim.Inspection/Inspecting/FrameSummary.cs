using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Inspection;

/// <summary>One frame of a capture.</summary>
public sealed class FrameSummary
{
    internal const string Other = "other";
    internal const string Malformed = "malformed";

    internal FrameSummary(long number, string kind, SignatureStatus signature)
    {
        Number = number;
        Kind = kind;
        Signature = signature;
    }

    /// <summary>Its number, from 1 as in Wireshark.</summary>
    public long Number { get; }

    /// <summary>Its message's kind, such as <c>signedData</c>; or <c>malformed</c>; or <c>other</c> where it holds none.</summary>
    public string Kind { get; }

    /// <summary>What became of its outermost signature.</summary>
    public SignatureStatus Signature { get; internal set; }

    /// <summary>A signed message's PSID.</summary>
    public ulong? Psid { get; internal init; }

    /// <summary>The certificate that signed it.</summary>
    public HashedId8? Signer { get; internal init; }

    /// <summary>Whether the CRLs revoke its signer. It is null without CRLs, and where they cannot tell.</summary>
    public bool? Revoked { get; internal set; }

    /// <summary>The defect of a malformed message, or the id of the mistake behind an invalid signature.</summary>
    public string? Problem { get; internal set; }

    /// <summary>The counts that it went into, so that a listing which is interrupted can still end with them.</summary>
    internal CaptureResult? Capture { get; set; }
}
