using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Schemes;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Primitives;

namespace ScmsSim.Simulation.Parties;

/// <summary>A safety message that verified up to the root: all that anyone with a radio learns from it.</summary>
internal sealed record Sighting(SignedData Message, Certificate Certificate, Point PublicKey, ushort Period, LinkageValue LinkageValue);

/// <summary>Another vehicle. It trusts the root alone.</summary>
internal sealed class Receiver(ICurveEngine engine, PublicPki pki)
{
    /// <summary>Checks root → ACA → pseudonym → message, with the pseudonym's permission and dates. A failure gives null.</summary>
    public Sighting?[] Hear(IReadOnlyList<byte[]> broadcasts)
    {
        using var aca = KnownSigner.UnderRoot(engine.Curve, pki.Aca, pki.Root);
        SignedData?[] messages = [.. broadcasts.Select(Wire.Message<SignedData>)];
        Certificate?[] pseudonyms =
            [.. messages.Select(message => message?.Signer.Certificate() is { } signer && Permits(signer, message) ? signer : null)];
        return [.. aca.KeysOf(engine, pseudonyms).Select((key, k) =>
        {
            if (key is null || pseudonyms[k] is not { ToBeSigned.Id: CertificateId.LinkageData linkage } pseudonym)
            {
                return null;
            }

            using var sender = new KnownSigner(engine.Curve, pseudonym, key.Value);
            return sender.Signed(messages[k]!)
                ? new Sighting(messages[k]!, pseudonym, key.Value, linkage.ICert, linkage.LinkageValue)
                : null;
        })];
    }

    private static bool Permits(Certificate pseudonym, SignedData message) =>
        message.TbsData.HeaderInfo is { Psid: Psid.SafetyMessage, GenerationTime: { } time }
        && pseudonym.ToBeSigned.ValidityPeriod.Contains(time)
        && pseudonym.ToBeSigned.AppPermissions?.Any(permission => permission.Psid == Psid.SafetyMessage) == true;
}
