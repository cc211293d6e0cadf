using ScmsSim.Ieee1609.Rules;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Primitives;
using static ScmsSim.Ieee1609.Rules.Checks;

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
        Require(pki.Root.HasRole(Ssps.Root), "The root's certificate does not say that it is a root.");
        Require(pki.Eca.HasRole(Ssps.Eca), "The ECA's certificate does not say that it is an ECA.");
        Require(pki.Ra.HasRole(Ssps.Ra), "The RA's certificate does not say that it is an RA.");
        Require(pki.Aca.HasRole(Ssps.Aca), "The ACA's certificate does not say that it is an ACA.");

        var root = await KnownSigner.Anchor(math, pki.Root);
        var eca = await root.Vouch(pki.Eca);
        var ra = await root.Vouch(pki.Ra);
        var aca = await root.Vouch(pki.Aca);
        return new(root, eca, ra, aca);
    }
}
