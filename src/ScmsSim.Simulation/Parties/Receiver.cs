using ScmsSim.Crypto.Schemes;
using ScmsSim.Ieee1609.Rules;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Primitives;
using static ScmsSim.Ieee1609.Rules.Checks;

namespace ScmsSim.Simulation.Parties;

/// <summary>A safety message that verified up to the root: all that anyone with a radio learns from it.</summary>
internal sealed record Sighting(SignedData Message, KnownSigner Sender, ushort Period, LinkageValue LinkageValue)
{
    public Certificate Certificate => Sender.Certificate;
}

/// <summary>Another vehicle. It has never met the sender, and trusts only the root and whom that certified.</summary>
internal sealed class Receiver(TrustStore trust)
{
    /// <summary>A safety message, which carries its pseudonym.</summary>
    public async Task<Sighting> Hear(byte[] broadcast)
    {
        var message = Wire.Message<SignedData>(broadcast);
        var header = message.TbsData.HeaderInfo;
        Require(header.Psid == Psid.SafetyMessage, "The message is not a safety message.");
        Require(header.GenerationTime is not null, "The message does not say when it was made.");

        var pseudonym = SpduRules.SignerOf(message.Signer);
        var content = pseudonym.ToBeSigned;
        var id = Expect<CertificateId.LinkageData>(content.Id, "The certificate is not a pseudonym.");
        bool isRevocable = content.CracaId == trust.Root.Certificate.HashedId3 && content.CrlSeries == Policy.CrlSeries;
        Require(isRevocable, "The certificate names a CRL that the receiver does not get.");
        Require(content.MaySign(Psid.SafetyMessage), "The certificate may not sign safety messages.");
        Require(content.ValidityPeriod.Contains(header.GenerationTime.Value), "The certificate is not valid at the message's time.");

        var sender = await trust.Aca.Vouch(pseudonym);
        Require(await sender.Signed(message), "The signature on the message is wrong.");
        return new(message, sender, id.ICert, id.LinkageValue);
    }
}
