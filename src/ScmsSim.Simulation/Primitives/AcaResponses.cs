using ScmsSim.Ieee1609.Structures;
using static ScmsSim.Simulation.Primitives.Checks;

namespace ScmsSim.Simulation.Primitives;

/// <summary>The ACA's response for a device is encrypted data, inside a signature except in the compact variant.</summary>
internal static class AcaResponses
{
    public static EncryptedData EncryptedPart(this Ieee1609Dot2Data response) =>
        Expect<EncryptedData>(response is SignedData signed ? signed.TbsData.Payload.Data : response, "The response is not encrypted.");

    /// <summary>Replaces the encrypted data, and leaves any signature as it was.</summary>
    public static Ieee1609Dot2Data WithEncryptedPart(this Ieee1609Dot2Data response, EncryptedData part) =>
        response is SignedData signed ? signed with { TbsData = ToBeSignedData.Of(part, signed.TbsData.HeaderInfo) } : part;
}
