using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Simulation.Tests.Parties;

/// <summary>What no authority's signed message may look like, whatever it holds.</summary>
internal static class SignedOutside
{
    private static readonly Time64 Time = new(1);

    /// <summary>Changes to make before signing.</summary>
    public static Dictionary<string, Func<ToBeSignedData, ToBeSignedData>> ForbiddenContent { get; } = new()
    {
        ["another PSID"] = Header(header => header with { Psid = Psid.SafetyMessage }),
        ["must be absent #generationTime"] = Header(header => header with { GenerationTime = Time }),
        ["must be absent #expiryTime"] = Header(header => header with { ExpiryTime = Time }),
        ["must be absent #generationLocation"] = Header(header => header with { GenerationLocation = new(0, 0, 0) }),
        ["must be absent #p2pcd"] = Header(header => header with { P2pcdLearningRequest = default(HashedId3) }),
        ["must be absent #missingCrl"] = Header(header => header with { MissingCrlIdentifier = new(default, 1) }),
        ["must be absent #encryptionKey"] =
            Header(header => header with { EncryptionKey = PublicEncryptionKey.From(Stage.Curve, Stage.Curve.Generator) }),
        ["omitted payload"] = content => content with { Payload = content.Payload with { Omitted = true } },
        ["not unsecured data"] = content => content with { Payload = new(new CertificateRequestData(new byte[1])) },
    };

    /// <summary>Changes to make after signing, which leave the signature as it was.</summary>
    public static Dictionary<string, Func<SignedData, SignedData>> ForbiddenSigner { get; } = new()
    {
        ["does not carry its signer"] = message => message.ByDigest(),
        ["exactly one certificate"] = message => message with
        {
            Signer = new SignerIdentifier.Certificates([message.Signer.Certificate()!, Stage.Implicit.Pki.Root]),
        },
        ["hash function"] = message => message with { HashId = HashAlgorithm.Sha384 },
    };

    /// <summary>Every one of those breaches of an honest message.</summary>
    public static IEnumerable<(string Rule, Func<byte[]> Message)> Breaches(Func<byte[]> honest, string signer)
    {
        SignedData Honest() => (SignedData)Ieee1609Dot2Data.Decode(honest());
        foreach (var (rule, change) in ForbiddenContent)
        {
            yield return (rule, () => Resigned(Honest(), change, signer));
        }

        foreach (var (rule, change) in ForbiddenSigner)
        {
            yield return (rule, () => change(Honest()).Encode());
        }
    }

    private static byte[] Resigned(SignedData message, Func<ToBeSignedData, ToBeSignedData> change, string signer) =>
        change(message.TbsData).Sign(message.Signer.Certificate(), Stage.Curve, Stage.Implicit.KeyOf(signer)).Encode();

    private static Func<ToBeSignedData, ToBeSignedData> Header(Func<HeaderInfo, HeaderInfo> change) =>
        content => content with { HeaderInfo = change(content.HeaderInfo) };
}
