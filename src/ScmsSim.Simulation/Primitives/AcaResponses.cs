using ScmsSim.Ieee1609.Rules;
using ScmsSim.Ieee1609.Structures;
using static ScmsSim.Ieee1609.Rules.Checks;

namespace ScmsSim.Simulation.Primitives;

/// <summary>The ACA's response for a device is Signed(Unsecured(Encrypted)), or in the compact variant just Encrypted.</summary>
internal static class AcaResponses
{
    public static EncryptedData EncryptedPart(this Ieee1609Dot2Data response) => response is SignedData signed
        ? Wire.Message<EncryptedData>(SpduRules.PayloadOf(signed, Psid.ScmsManagement))
        : Expect<EncryptedData>(response, "The response is not encrypted.");

    /// <summary>Replaces the encrypted data, and leaves any signature as it was.</summary>
    public static Ieee1609Dot2Data WithEncryptedPart(this Ieee1609Dot2Data response, EncryptedData part) =>
        response is SignedData signed ? signed with { TbsData = ToBeSignedData.Of(part.Encode(), signed.TbsData.HeaderInfo) } : part;
}
