using ScmsSim.Simulation.Parties;
using ScmsSim.Simulation.Running;

namespace ScmsSim.Simulation;

/// <summary>The outcome of the steps after the key expansion.</summary>
public sealed record CertificateResult
{
    internal CertificateResult()
    {
    }

    /// <summary>Certificates that the ACA made.</summary>
    public long Issued { get; internal init; }

    /// <summary>Those that their device could use.</summary>
    public long Accepted { get; internal init; }

    /// <summary>Those that their device refused.</summary>
    public long Rejected => Rejections.Values.Sum();

    /// <summary>Safety messages, one for each accepted certificate, that a receiver verified up to the root.</summary>
    public long Verified { get; internal init; }

    /// <summary>What the CRLs did.</summary>
    public RevocationResult Revocation { get; internal init; } = new();

    /// <summary>What each observer could link.</summary>
    public IReadOnlyList<LinkingResult> Linking { get; internal init; } = [];

    /// <summary>What a reader of <see cref="Linking"/> must know, such as which links are luck.</summary>
    public IReadOnlyList<string> LinkingNotes { get; internal init; } = [];

    /// <summary>The fewest devices that a request could have come from, as the ACA sees it; 0 if there was no request.</summary>
    public int AnonymitySet { get; internal init; }

    /// <summary>The bytes on the wire, for each kind of message.</summary>
    public IReadOnlyList<MessageTotal> Messages { get; internal init; } = [];

    /// <summary>The signatures, verifications and other operations that were done again on BouncyCastle.</summary>
    public long CrossChecked { get; internal init; }

    /// <summary>The first of those on which it disagreed, such as "a signature".</summary>
    internal string? CrossCheckFailure { get; init; }

    /// <summary>Why a receiver refused a safety message, for the first that it did.</summary>
    internal string? FirstRefusal { get; init; }

    /// <summary>How many were rejected, for each reason that occurred.</summary>
    internal IReadOnlyDictionary<Rejection, long> Rejections { get; init; } = new Dictionary<Rejection, long>();
}

/// <summary>What a receiver made of the CRLs, against the truth.</summary>
public sealed record RevocationResult
{
    internal RevocationResult()
    {
    }

    /// <summary>The devices on a CRL.</summary>
    public int Devices { get; internal init; }

    /// <summary>Pseudonyms on the air that the CRLs flag.</summary>
    public long Flagged { get; internal init; }

    /// <summary>Those that they should flag and do not.</summary>
    public long Missed { get; internal init; }

    /// <summary>Those that they flag and should not.</summary>
    public long WronglyFlagged { get; internal init; }

    /// <summary>The devices whose pseudonyms were missed.</summary>
    public IReadOnlyList<string> MissedDevices { get; internal init; } = [];

    /// <summary>The devices whose pseudonyms were wrongly flagged.</summary>
    public IReadOnlyList<string> WronglyFlaggedDevices { get; internal init; } = [];

    /// <summary>The devices that were not revoked, since they sent nothing to report in the period of their revocation.</summary>
    public IReadOnlyList<string> Unreported { get; internal init; } = [];
}
