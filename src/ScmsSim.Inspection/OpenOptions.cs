using ScmsSim.Crypto.Kdfs;
using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Inspection;

/// <summary>How to open a download.</summary>
public sealed class OpenOptions : WorkOptions
{
    /// <summary>The ACA's certificate, or one above it. With none, the one that a response carries serves, and a note says so.</summary>
    public IReadOnlyList<Certificate> Issuers
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Issuers));
    } = [];

    /// <summary>The KDF, which may be one's own. The default is IEEE's.</summary>
    public Kdf Kdf
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Kdf));
    } = KdfRegistry.Ieee;

    /// <summary>Gets each certificate that opened with its private key, once and on the caller's thread.</summary>
    public Action<Pseudonym>? OnOpened { get; init; }
}
