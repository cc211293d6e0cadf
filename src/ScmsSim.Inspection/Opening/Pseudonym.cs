using ScmsSim.Crypto.Butterfly;
using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Inspection;

/// <summary>A certificate that opened, with the private key that fits it.</summary>
public sealed class Pseudonym
{
    internal Pseudonym(KeyIndex index, Certificate certificate, ButterflyPrivateKey privateKey)
    {
        Index = index;
        Certificate = certificate;
        PrivateKey = privateKey;
    }

    /// <summary>Its i and j.</summary>
    public KeyIndex Index { get; }

    /// <summary>The certificate.</summary>
    public Certificate Certificate { get; }

    /// <summary>The key that signs under it. It prints nothing.</summary>
    public ButterflyPrivateKey PrivateKey { get; }
}
