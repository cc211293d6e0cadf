using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Ieee1609.Security;

/// <summary>What became of a signature.</summary>
public enum SignatureStatus
{
    /// <summary>There is none: the certificate is implicit, or the message is unsecured or encrypted.</summary>
    None,

    /// <summary>It verifies, and so does every certificate above it whose issuer is at hand.</summary>
    Valid,

    /// <summary>It, or that of a certificate above it, does not verify; or a key is not on its curve.</summary>
    Invalid,

    /// <summary>
    /// It cannot be checked: a certificate or an omitted payload is missing, or the algorithm or the layout is not supported.
    /// </summary>
    UnknownSigner,
}

/// <summary>The outcome of checking a certificate or a message.</summary>
/// <param name="Status">The verdict.</param>
/// <param name="Reason">The verdict in a sentence or two. It names certificates by HashedId8, and quotes no text of theirs.</param>
/// <param name="PublicKey">A certificate's own key, given or reconstructed, if it is known and valid.</param>
/// <param name="Missing">The certificate for want of which the check stopped, if any.</param>
public sealed record Verification(SignatureStatus Status, string Reason, PublicKey.Ecc? PublicKey = null, HashedId8? Missing = null)
{
    /// <summary>
    /// For an invalid signature, the id of a known mistake: one under which it does verify, or that it names the wrong hash function.
    /// The reason describes it.
    /// </summary>
    public string? Cause { get; init; }
}
