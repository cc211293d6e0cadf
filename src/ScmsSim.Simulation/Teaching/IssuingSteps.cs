using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Schemes;
using ScmsSim.Ieee1609;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Parties;
using ScmsSim.Simulation.Primitives;
using ScmsSim.Simulation.Running;

namespace ScmsSim.Simulation.Teaching;

/// <summary>From the ACA's randomness to the car's butterfly key.</summary>
internal sealed class IssuingSteps(Story story, Scenario scenario, ICurveEngine engine, CertificateRecords records, Journey pseudonym)
{
    private readonly Certificate _aca = records.Deployment.Authorities.Pki.Aca;
    private readonly Issuance _issued = pseudonym.Issued;
    private readonly string _certificate = pseudonym.Issued.Certificate.Encode().Hex();
    private readonly Point _certified = pseudonym.Issued.Certificate.ToBeSigned.VerifyKeyIndicator.ToPoint(engine.Curve)!.Value;

    private Scalar Hash => _issued.Certificate.ToBeSigned.EcqvHash(_aca, engine.Curve);

    private bool SharesRandomness => records.Batch.Journeys.Count(journey => journey.Issued.Randomness == _issued.Randomness) > 1;

    private bool IsImplicit => _issued.Certificate.Type == CertificateType.Implicit;

    private string Contribution => IsImplicit ? "`r`" : "`c`";

    public void Tell()
    {
        Randomise();
        Certify();
        Respond();
        if (pseudonym.Reception is Reception.Accepted or Reception.Rejected { Reason: Rejection.KeyMismatch })
        {
            Reconstruct();
        }
    }

    /// <summary>The certificate's fields, down to those that hold no further structure.</summary>
    private static IEnumerable<ByteField> Label(Field field)
    {
        if (field.Kind == FieldKind.Sequence || field.Children.Any(child => child.Kind == FieldKind.Sequence))
        {
            return field.Children.SelectMany(Label);
        }

        string reading = string.Join(", ", field.Leaves().Where(leaf => leaf.Kind != FieldKind.Framing)
            .Select(leaf => leaf.Note ?? (leaf.Kind is FieldKind.Number or FieldKind.Text
                ? leaf == field ? leaf.Value : $"{leaf.Value} {leaf.Name}"
                : null))
            .OfType<string>());
        string name = field.Kind == FieldKind.Framing ? ByteField.Framing : field.Name;
        return field.Length == 0 ? [] : [new(name, field.Encoding.ToHex(), field.Meaning ?? "", reading == "" ? null : reading)];
    }

    private void Randomise()
    {
        var (title, move) = (_issued.Randomness.IsZero, SharesRandomness) switch
        {
            (true, _) => ("The ACA adds no randomness", "The ACA should hide the key with a fresh `c`, but this one does not."),
            (_, true) => ("The ACA reuses its randomness", "The ACA should hide each key with a fresh `c`, but this one has only one."),
            _ => ("The ACA adds randomness", "So the ACA moves the key by a random `c` that the RA never sees."),
        };
        story.Begin(
            "randomise",
            title,
            $"The RA knows `B` and whose it is. If `B` went on the air, the RA could follow the car. {move} "
            + "It also decrypts the two halves, and joins them into the linkage value.",
            Party.Aca);
        string c = _issued.Randomness.Hex(), value = $"{_issued.Order.LinkageValue}";
        story.Holds(Party.Aca, c);
        story.Show("acaRandomness", "c", _issued.Randomness.IsZero ? "the ACA's number" : "the ACA's random number", c);
        story.Show(
            "certifiedPoint",
            $"{(IsImplicit ? "R" : "S")} = {(pseudonym.CertifiesOtherKey ? "X" : "B")} + c·G",
            IsImplicit ? "reconstruction value" : "butterfly public key",
            story.Computed(_certified.Hex(), _issued.Order.CocoonKey.Value.Hex(), c));
        story.Show(
            "linkageValue",
            "half1 XOR half2",
            "linkage value",
            story.Computed(value, $"{pseudonym.First.Value}", $"{pseudonym.Second.Value}"));
        story.Summarise("c, the ACA's randomness", c);
        story.Summarise("the point in the certificate", _certified.Hex());
        story.NoteFaults(scenario);
    }

    private void Certify()
    {
        story.Begin(
            "certificate",
            "The ACA writes the certificate",
            $"These {_certificate.Length / 2} bytes are the whole pseudonym certificate. No field names the car. " + (IsImplicit
                ? "It is implicit: it has no signature and no public key. Instead the ACA mixes its private key `d` into a number `r`, "
                    + "which the car needs to finish its key."
                : "It is explicit: it holds the public key `S`, and the ACA's signature."),
            Party.Aca);
        story.Holds(Party.Aca, _certificate, _issued.PrivateKeyInfo.Hex());
        story.Computed(_certified.Hex(), _certificate);
        story.Computed($"{_issued.Order.LinkageValue}", _certificate);
        ByteField[] fields = [.. Label(_issued.Certificate.Describe())];
        story.Show("certificate", "certificate", "in IEEE 1609.2 form; framing says what follows", _certificate, fields);
        story.Summarise("the certificate", _certificate);
        if (IsImplicit)
        {
            story.Show("certificateHash", "e", "hash of this certificate and the ACA's", story.Computed(Hash.Hex(), _certificate));
            story.Show("privateKeyInfo", "r = e·c + d mod n", "the ACA's share of the private key", _issued.PrivateKeyInfo.Hex());
        }

        if (IsImplicit && _issued.Randomness.IsZero)
        {
            story.Note(Tone.Bad, "Worse still: with `c = 0`, `r` is `d`. The car is about to get the ACA's private key.");
        }
        else if (IsImplicit && SharesRandomness)
        {
            story.Note(Tone.Bad, "Worse still: two values of `r` with one `c` give a car the ACA's private key `d`.");
        }
    }

    private void Respond()
    {
        story.Begin(
            "response",
            "The answer goes back sealed",
            $"The ACA {(pseudonym.EncryptsToOtherKey ? "should encrypt" : "encrypts")} the certificate and {Contribution} to "
            + $"{(scenario.Variant == Variant.Original ? "`B′`" : "`B`")}. The RA knows "
            + "which car to pass the answer to, but cannot open what is encrypted to that key. " + (
                scenario.Variant == Variant.CompactUnified
                ? "In the compact variant the ACA does not sign the answer. The car's check of its key takes that place."
                : "The ACA signs the answer, so that the car will notice if the RA changes it."),
            Party.Aca);
        story.Send(Party.Aca, Party.Ra, "sealed");
        story.Send(Party.Ra, Party.Car, "sealed");
        string message = pseudonym.Delivery.Message.Hex();
        story.Hold([Party.Eavesdropper, Party.Car], message);
        bool swapped = pseudonym.EncryptsToOtherKey;
        if (pseudonym.ArrivedIntact)
        {
            story.Hold(swapped ? [Party.Ra] : [Party.Ra, Party.Aca], message);
        }

        story.NoteFaults(scenario);
        story.Show("response", "answer", "as it reaches the car, encrypted", message);
        if (swapped)
        {
            story.Holds(Party.Ra, _certificate, _issued.PrivateKeyInfo.Hex());
            story.Show("certificateReadByRa", "certificate", "as the RA reads it", _certificate);
            story.Note(Tone.Bad, "But this answer is encrypted to `X`, the RA's own key. The RA reads it, and seals it again for the car.");
        }

        if (pseudonym.Reception is Reception.Accepted || CarCanOpen())
        {
            story.Holds(Party.Car, _certificate, _issued.PrivateKeyInfo.Hex());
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

    private bool CarCanOpen()
    {
        var sealedPart = Ieee1609Dot2Data.Decode(pseudonym.Delivery.Message).EncryptedPart();
        var key = pseudonym.Member.Unit.Owner.RevealCocoonKey(scenario.Purposes[^1], pseudonym.Index).Value;
        return Envelope.ForResponseKey(sealedPart, engine.Curve) is { } envelope
            && envelope.Open(engine.Curve.Multiply(key, envelope.EphemeralKey)) is not null;
    }

    private void Reconstruct()
    {
        story.Begin(
            "butterfly",
            "The car finishes its key",
            $"The car opens the answer, and joins {Contribution} with `b`. That gives the butterfly key `s`, which nobody else can "
            + "compute, since nobody else has `b`. It then checks `s` against the public key that the certificate "
            + (IsImplicit ? "implies. `D` is the ACA's public key." : "holds."),
            Party.Car);
        var (curve, info) = (engine.Curve, _issued.PrivateKeyInfo);
        var b = pseudonym.Member.Unit.Owner.RevealCocoonKey(Purpose.Signing, pseudonym.Index).Value;

        // A car keeps no key that it rejects, so that one is worked out again here.
        var key = (pseudonym.Reception as Reception.Accepted)?.Key.Value
            ?? (IsImplicit ? Ecqv.ReconstructPrivateKey(curve, Hash, b, info) : curve.Add(b, info));
        var publicKey = pseudonym.Broadcast?.Heard?.Sender.Key ?? (IsImplicit
            ? Ecqv.ReconstructPublicKey(curve, Hash, _certified, _aca.ToBeSigned.VerifyKeyIndicator.ToPoint(curve)!.Value)
            : _certified);
        string s = story.Computed(key.Hex(), b.Hex(), info.Hex(), _certificate);
        story.Add(new SidesItem(
            new("Only the car", [
                story.Value("butterflyPrivateKey", IsImplicit ? "s = e·b + r mod n" : "s = b + c mod n", "private", s),
                story.Value("butterflyKeyOfCar", "s·G", "its public key", story.Computed(curve.MultiplyBase(key).Hex(), s))]),
            new("Anyone with the certificate", [
                story.Value("butterflyPoint", IsImplicit ? "R" : "S", "from the certificate", _certified.Hex()),
                story.Value(
                    "butterflyPublicKey", IsImplicit ? "S = e·R + D" : "S", "public", story.Computed(publicKey.Hex(), _certificate))])));
        story.Summarise("s, butterfly private key", s);
        story.Add(pseudonym.Reception is Reception.Accepted
            ? new NoteItem(Tone.Good, "Match: `s·G = S`. The car accepts the pseudonym.")
            : new NoteItem(Tone.Bad, "Rejected: `s·G` is not `S`. The certificate was made for a key that is not the car's."));
    }
}
