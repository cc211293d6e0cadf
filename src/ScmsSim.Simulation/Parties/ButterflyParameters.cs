using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Schemes;
using ScmsSim.Ieee1609.Rules;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.KeyTypes;
using ScmsSim.Simulation.Primitives;
using static ScmsSim.Ieee1609.Rules.Checks;

namespace ScmsSim.Simulation.Parties;

/// <summary>A <see cref="ButterflyRequest"/> as an EeRaCertRequest carries it.</summary>
internal static class ButterflyParameters
{
    public static EeRaCertRequest Write(ButterflyRequest keys, Policy policy, Curve curve)
    {
        uint firstPeriod = policy.Indices.I.From;
        var content = new ToBeSignedCertificate
        {
            Id = new CertificateId.LinkageData(checked((ushort)firstPeriod), default(LinkageValue)),
            ValidityPeriod = Policy.ValidityOf(firstPeriod),
            AppPermissions = [new(Psid.SafetyMessage)],

            // A verificationKey even for implicit certificates, since only that form names the curve.
            VerifyKeyIndicator = VerificationKeyIndicator.ForKey(curve, keys[Purpose.Signing].PublicKey.OnCurve()),
        };

        var expansion = new ButterflyExpansion.Aes128(keys[Purpose.Signing].ExpansionKey);
        AdditionalParams parameters = policy.Variant switch
        {
            Variant.Original => new AdditionalParams.Original(
                expansion,
                PublicEncryptionKey.From(curve, keys[Purpose.Encryption].PublicKey.OnCurve()),
                new ButterflyExpansion.Aes128(keys[Purpose.Encryption].ExpansionKey)),
            Variant.Unified => new AdditionalParams.Unified(expansion),
            _ => new AdditionalParams.CompactUnified(expansion),
        };
        return new(policy.Now, policy.Type, content, parameters);
    }

    public static async Task<ButterflyRequest> Read(IArithmetic math, EeRaCertRequest request, Variant variant)
    {
        var signingKey = Expect<VerificationKeyIndicator.VerificationKey>(
            request.TbsCert.VerifyKeyIndicator, "The caterpillar key is not a verificationKey.");
        switch (variant, request.AdditionalParams)
        {
            case (Variant.Original, AdditionalParams.Original original):
                var signing = await ReadShare(math, signingKey.Key, original.SigningExpansion);
                Require(original.EncryptionKey.SupportedSymmAlg == SymmAlgorithm.Aes128Ccm, "The encryption key is not for AES-128-CCM.");
                var encryption = await ReadShare(math, original.EncryptionKey.PublicKey, original.EncryptionExpansion);
                return new([signing, encryption]);
            case (Variant.Unified, AdditionalParams.Unified unified):
                return new([await ReadShare(math, signingKey.Key, unified.Expansion)]);
            case (Variant.CompactUnified, AdditionalParams.CompactUnified compact):
                return new([await ReadShare(math, signingKey.Key, compact.Expansion)]);
            default:
                throw new ProtocolException("The request is for another variant of butterfly keys.");
        }
    }

    private static async Task<CaterpillarShare> ReadShare(IArithmetic math, PublicKey key, ButterflyExpansion expansion)
    {
        var A = await math.ReadPoint(key);
        var k = Expect<ButterflyExpansion.Aes128>(expansion, "The expansion key is of an unknown kind.").Key;
        return new(new CaterpillarPoint(A), k);
    }
}
