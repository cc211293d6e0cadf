using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Schemes;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Primitives;

namespace ScmsSim.Simulation.Parties;

internal enum Rejection
{
    /// <summary>The ACA's signature on the response is missing or wrong.</summary>
    BadSignature,

    /// <summary>The response does not decrypt with the device's cocoon key.</summary>
    CannotDecrypt,

    /// <summary>The certificate inside is not one that this ACA issued for this period.</summary>
    BadCertificate,

    /// <summary>The device's private key does not match the certified public key.</summary>
    KeyMismatch,
}

/// <summary>What a device made of one response.</summary>
internal abstract record Reception(EndEntity Owner, KeyIndex Index)
{
    internal sealed record Rejected(EndEntity Owner, KeyIndex Index, Rejection Reason) : Reception(Owner, Index);

    internal sealed record Accepted(EndEntity Owner, KeyIndex Index, Certificate Certificate, ButterflyPrivateKey Key)
        : Reception(Owner, Index);
}

/// <summary>The devices' side of the protocol. It works on many at once for speed, but each uses only its own secrets.</summary>
internal sealed class OnBoardUnits(ICurveEngine engine, Policy policy, PublicPki pki)
{
    /// <summary>A safety message starts with an id that changes with the pseudonym.</summary>
    public const int TemporaryIdLength = 4;

    private Curve Curve => engine.Curve;

    /// <summary>The ACA's certificate says whether it signs its responses, so that nobody on the way can strip a signature.</summary>
    private bool AcaSigns =>
        policy.Variant != Variant.CompactUnified || pki.Aca.ToBeSigned.Flags?.HasFlag(CertificateTraits.UsesCubk) != true;

    public Point[] EnrollmentKeys(IEnumerable<EndEntity> devices) => engine.PublicKeys(devices.Select(EnrollmentKey));

    /// <summary>Each device's one request, signed with its enrollment certificate.</summary>
    public SignedCertificateRequest[] SignRequests(IReadOnlyList<EndEntity> devices, IReadOnlyList<Certificate> enrollments)
    {
        ScmsPdu[] requests = [.. devices.Select(device => ButterflyParameters.Write(device.Request, policy, Curve))];
        return engine.SignAll(requests, k => new(enrollments[k], EnrollmentKey(devices[k])));
    }

    /// <summary>A request holds the expansion keys, so only the RA may read it.</summary>
    public byte[][] EncryptRequests(IReadOnlyList<EndEntity> devices, IReadOnlyList<SignedCertificateRequest> requests)
    {
        var ra = Recipient.Of(pki.Ra);
        Letter[] letters =
            [.. requests.Select((request, k) => new Letter(ra, request.ToData().Encode(), devices[k].Entropy.Draw("request")))];
        return [.. engine.EncryptAll(letters).Select(message => message.Encode())];
    }

    /// <summary>Checks and decrypts each response, reconstructs the private key, and checks that against the certificate.</summary>
    public Reception[] Receive(IReadOnlyList<(EndEntity Owner, KeyIndex Index, byte[] Message)> mail)
    {
        using var aca = KnownSigner.UnderRoot(Curve, pki.Aca, pki.Root);

        // Each stage keeps the mail's order, with null for a response that has failed.
        Ieee1609Dot2Data?[] authentic = [.. mail.Select(one => Authenticate(one.Message, aca))];
        var replyPurpose = policy.Variant == Variant.Original ? Purpose.Encryption : Purpose.Signing;
        var plaintexts = engine.OpenAll([.. authentic.Select(EnvelopeOf)], k => mail[k].Owner.Expand(replyPurpose, mail[k].Index).Value);
        AcaEeCertResponse?[] contents = [.. plaintexts.Select((plaintext, k) => ReadIfAsRequested(plaintext, mail[k].Index))];
        var certified = aca.KeysOf(engine, [.. contents.Select(content => content?.Certificate)]);

        int[] candidates = [.. Enumerable.Range(0, mail.Count).Where(k => certified[k] is not null)];
        var privateKeys = candidates.ToDictionary(k => k, k => Reconstruct(mail[k].Owner, mail[k].Index, contents[k]!));
        var own = candidates.Zip(engine.PublicKeys(candidates.Select(k => privateKeys[k].Value))).ToDictionary();
        return [.. mail.Select(Reception (one, k) => Failure(k) is { } reason
            ? new Reception.Rejected(one.Owner, one.Index, reason)
            : new Reception.Accepted(one.Owner, one.Index, contents[k]!.Certificate, privateKeys[k]))];

        Rejection? Failure(int k) =>
            authentic[k] is null && AcaSigns ? Rejection.BadSignature
            : plaintexts[k] is null ? Rejection.CannotDecrypt
            : certified[k] is null ? Rejection.BadCertificate
            : own[k] != certified[k] ? Rejection.KeyMismatch
            : null;
    }

    /// <summary>One signed safety message for each pseudonym.</summary>
    public byte[][] Broadcast(IReadOnlyList<Reception.Accepted> pseudonyms)
    {
        var signed = engine.SignAll([.. pseudonyms.Select(SafetyMessage)], k => new(pseudonyms[k].Certificate, pseudonyms[k].Key.Value));
        return [.. signed.Select(message => message.Encode())];
    }

    /// <summary>The body is a stand-in, not SAE J2735.</summary>
    private static ToBeSignedData SafetyMessage(Reception.Accepted pseudonym)
    {
        byte[] id = pseudonym.Owner.Entropy.Draw("temporary id", Wire.Context(0, pseudonym.Index))[..TemporaryIdLength];
        byte[] body = [.. id, .. "I am braking"u8];
        return ToBeSignedData.Of(body, new HeaderInfo(Psid.SafetyMessage, Policy.StartOf(pseudonym.Index.I).ToTime64()));
    }

    private Scalar EnrollmentKey(EndEntity device) => device.Entropy.DrawKey(Curve, "enrollment");

    private Ieee1609Dot2Data? Authenticate(byte[] message, KnownSigner aca)
    {
        var response = Wire.Message<Ieee1609Dot2Data>(message);
        return !AcaSigns || (response is SignedData signed && aca.Signed(signed)) ? response : null;
    }

    private Envelope? EnvelopeOf(Ieee1609Dot2Data? response) =>
        response?.EncryptedPart() is { } part ? Envelope.ForResponseKey(part, Curve) : null;

    private AcaEeCertResponse? ReadIfAsRequested(byte[]? plaintext, KeyIndex index)
    {
        var content = Wire.Pdu<AcaEeCertResponse>(Wire.Message<UnsecuredData>(plaintext)?.Payload);
        return content is { PrivateKeyInfo: not null, Certificate.ToBeSigned.Id: CertificateId.LinkageData linkage }
            && linkage.ICert == index.I
            && content.Certificate.Type == policy.Type ? content : null;
    }

    /// <summary>e·b + r for an implicit certificate, b + c for an explicit one.</summary>
    private ButterflyPrivateKey Reconstruct(EndEntity owner, KeyIndex index, AcaEeCertResponse content)
    {
        var b = owner.Expand(Purpose.Signing, index);
        var info = Curve.Reduce(content.PrivateKeyInfo!.Value.Span);
        return new(policy.Type == CertificateType.Explicit
            ? Curve.Add(b.Value, info)
            : Ecqv.ReconstructPrivateKey(Curve, content.Certificate.ToBeSigned.EcqvHash(pki.Aca, Curve), b.Value, info));
    }
}
