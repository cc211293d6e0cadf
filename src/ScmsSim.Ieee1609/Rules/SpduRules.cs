using ScmsSim.Ieee1609.Structures;
using static ScmsSim.Ieee1609.Rules.Checks;

namespace ScmsSim.Ieee1609.Rules;

/// <summary>What the …Spdu types of IEEE 1609.2 and 1609.2.1 ask of a message's outside, beyond a good signature.</summary>
internal static class SpduRules
{
    /// <summary>The payload of an authority's signed message, an Ieee1609Dot2Data-Signed or a SecuredCrl.</summary>
    public static Octets PayloadOf(SignedData message, ulong psid)
    {
        var header = message.TbsData.HeaderInfo;
        Require(header.Psid == psid, "The message is signed under another PSID.");
        bool isBare = header is
        {
            GenerationTime: null, ExpiryTime: null, GenerationLocation: null,
            P2pcdLearningRequest: null, MissingCrlIdentifier: null, EncryptionKey: null,
        };
        Require(isBare, "The message's header has a field that must be absent.");
        return Expect<UnsecuredData>(message.TbsData.Payload.Data, "The signed payload is not unsecured data.").Payload;
    }

    /// <summary>SignerSingleCert: a message carries its signer's certificate, and no other.</summary>
    public static Certificate SignerOf(SignerIdentifier signer)
    {
        var chain = Expect<SignerIdentifier.Certificates>(signer, "The message does not carry its signer's certificate.").Chain;
        Require(chain.Count == 1, "The message must carry exactly one certificate.");
        return chain[0];
    }
}
