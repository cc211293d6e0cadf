using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Flows;
using ScmsSim.Simulation.Parties;
using ScmsSim.Simulation.Primitives;

namespace ScmsSim.Simulation.Teaching;

/// <summary>The ACA's answer, on its way through the RA to the car.</summary>
internal sealed class ResponseStep(Story story, Scenario scenario, Journey pseudonym)
{
    private readonly Issuance _issued = pseudonym.Issued;
    private readonly string _certificate = pseudonym.Issued.Certificate.Encode().Hex();
    private readonly Ieee1609Dot2Data _response = Ieee1609Dot2Data.Decode(pseudonym.Delivery.Message);

    private string Share => _issued.Certificate.Type == CertificateType.Implicit ? "r" : "c";

    public void Tell()
    {
        story.Begin(
            "response",
            "The answer goes back sealed",
            $"The ACA {(pseudonym.EncryptsToOtherKey ? "should encrypt" : "encrypts")} the certificate and `{Share}` to "
            + $"{(scenario.Variant == Variant.Original ? "`B′`" : "`B`")}. The RA knows "
            + "which car to pass the answer to, but cannot open what is encrypted to that key. " + (
                scenario.Variant == Variant.CompactUnified
                ? "In the compact variant the ACA does not sign the answer. The car's check of its key takes that place."
                : "The ACA signs the answer, so that the car will notice if the RA changes it."),
            Party.Aca);
        story.Send(Party.Aca, Party.Ra, "sealed");
        story.Send(Party.Ra, Party.Car, "sealed");
        story.Add(Parcel());
        string message = pseudonym.Delivery.Message.Hex();
        story.Hold([Party.Eavesdropper, Party.Car], message);
        bool swapped = pseudonym.EncryptsToOtherKey;
        if (pseudonym.ArrivedIntact)
        {
            story.Hold(swapped ? [Party.Ra] : [Party.Ra, Party.Aca], message);
        }

        story.NoteFaults(scenario);
        story.Show("response", "answer", "as it reaches the car, encrypted", _response);
        if (swapped)
        {
            story.Holds(Party.Ra, _certificate, _issued.PrivateKeyInfo.Hex());
            story.Show("certificateReadByRa", "certificate", "as the RA reads it", _certificate);
            story.Note(Tone.Bad, "But this answer is encrypted to `X`, the RA's own key. The RA reads it, and seals it again for the car.");
        }

        if (OpenedByCar() is { } plaintext)
        {
            story.Holds(Party.Car, _certificate, _issued.PrivateKeyInfo.Hex());
            story.Computed(plaintext.Hex(), _certificate, _issued.PrivateKeyInfo.Hex());
            story.Show("openedResponse", "inside", "what the car finds in the ciphertext", Ieee1609Dot2Data.Decode(plaintext));
        }

        if (pseudonym.Reception is Reception.Rejected { Reason: not Rejection.KeyMismatch } rejected)
        {
            story.Note(Tone.Bad, "Rejected: " + rejected.Reason switch
            {
                Rejection.BadSignature => "the ACA's signature does not fit the answer, so the car knows that it was changed.",
                Rejection.CannotDecrypt => "the answer does not decrypt with the car's cocoon key.",
                _ => "the certificate is not one that this ACA issued for this week.",
            });
        }
    }

    private ParcelItem Parcel()
    {
        var encrypted = new Layer(Wrapping.Encrypted, "Encrypted to the car's cocoon key");
        return new(
            _response is SignedData ? [new(Wrapping.Signed, "Signed by the ACA"), encrypted] : [encrypted],
            [new("certificate", "the pseudonym", "certificate"),
                new(Share, "the ACA's share", Share == "r" ? "privateKeyInfo" : "acaRandomness")]);
    }

    private byte[]? OpenedByCar()
    {
        var key = pseudonym.Secrets.EncryptionKey.Value;
        var envelope = Envelope.ForResponseKey(_response.EncryptedPart(), scenario.Curve);
        return envelope?.Open(scenario.Curve.Multiply(key, envelope.EphemeralKey));
    }
}
