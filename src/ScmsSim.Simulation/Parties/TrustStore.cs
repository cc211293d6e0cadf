using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Primitives;

namespace ScmsSim.Simulation.Parties;

/// <summary>The authorities' certificates, as they are handed to every party.</summary>
internal sealed record PublicPki(Certificate Root, Certificate Eca, Certificate Ra, Certificate Aca);

/// <summary>Those certificates, once they are checked against the root.</summary>
internal sealed record TrustStore(KnownSigner Root, KnownSigner Eca, KnownSigner Ra, KnownSigner Aca)
{
    /// <summary>How to encrypt for the RA.</summary>
    public Recipient RaRecipient { get; } = Recipient.Of(Ra.Certificate);

    public static async Task<TrustStore> Check(IArithmetic math, PublicPki pki)
    {
        var root = await KnownSigner.Anchor(math, pki.Root);
        var eca = await root.Vouch(pki.Eca);
        var ra = await root.Vouch(pki.Ra);
        var aca = await root.Vouch(pki.Aca);
        return new(root, eca, ra, aca);
    }
}
