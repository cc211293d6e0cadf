using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Schemes;
using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Simulation.Parties;

/// <summary>A <see cref="ButterflyRequest"/> as an EeRaCertRequest carries it.</summary>
internal static class ButterflyParameters
{
    public static EeRaCertRequest Write(ButterflyRequest keys, Policy policy, Curve curve)
    {
        var signing = new ButterflyExpansion.Aes128(keys.Shares[0].ExpansionKey);
        var content = new ToBeSignedCertificate
        {
            Id = new CertificateId.LinkageData(checked((ushort)policy.Indices.I.From), default(LinkageValue)),
            ValidityPeriod = Policy.ValidityOf(policy.Indices.I.From),
            AppPermissions = [new(Psid.SafetyMessage)],

            // A verificationKey even for implicit certificates, since only that form names the curve.
            VerifyKeyIndicator = VerificationKeyIndicator.ForKey(curve, keys.Shares[0].PublicKey.Value),
        };
        return new(policy.Now, policy.Type, content, policy.Variant switch
        {
            Variant.Original => new AdditionalParams.Original(
                signing,
                PublicEncryptionKey.From(curve, keys.Shares[1].PublicKey.Value),
                new ButterflyExpansion.Aes128(keys.Shares[1].ExpansionKey)),
            Variant.Unified => new AdditionalParams.Unified(signing),
            _ => new AdditionalParams.CompactUnified(signing),
        });
    }

    /// <summary>The keys, or null where the request is for another variant or curve, or a point is not on the curve.</summary>
    public static ButterflyRequest? Read(EeRaCertRequest request, Variant variant, Curve curve)
    {
        var signingKey = (request.TbsCert.VerifyKeyIndicator as VerificationKeyIndicator.VerificationKey)?.Key;
        CaterpillarShare?[] shares = (variant, request.AdditionalParams) switch
        {
            (Variant.Original, AdditionalParams.Original both) =>
                [Share(signingKey, both.SigningExpansion), Share(both.EncryptionKey.PublicKey, both.EncryptionExpansion)],
            (Variant.Unified, AdditionalParams.Unified one) => [Share(signingKey, one.Expansion)],
            (Variant.CompactUnified, AdditionalParams.CompactUnified one) => [Share(signingKey, one.Expansion)],
            _ => [null],
        };
        return shares.Contains(null) ? null : new([.. shares.Select(share => share!.Value)]);

        CaterpillarShare? Share(PublicKey? key, ButterflyExpansion expansion) =>
            key?.ToPoint(curve) is { } point && expansion is ButterflyExpansion.Aes128 aes ? new(new(point), aes.Key) : null;
    }
}
