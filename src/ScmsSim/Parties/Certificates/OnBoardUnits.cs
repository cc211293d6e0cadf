using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Schemes;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Scenarios;

namespace ScmsSim.Parties.Certificates;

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

    internal sealed record Accepted(EndEntity Owner, KeyIndex Index, Certificate Certificate, ButterflyPrivateKey Key) : Reception(Owner, Index);
}

/// <summary>The devices' side of the protocol. It works on many at once for speed, but each uses only its own secrets.</summary>
internal sealed class OnBoardUnits(ICurveEngine engine, Policy policy, PublicPki pki)
{
    /// <summary>A safety message starts with an id that changes with the pseudonym.</summary>
    public const int TemporaryIdLength = 4;

    private Curve Curve => engine.Curve;

    public Point[] EnrollmentKeys(IEnumerable<EndEntity> devices) => engine.PublicKeys(devices.Select(EnrollmentKey));

    /// <summary>Each device's one request, signed with its enrollment certificate.</summary>
    public SignedCertificateRequest[] SignRequests(IReadOnlyList<EndEntity> devices, IReadOnlyList<Certificate> enrollments) => engine.SignAll(
        [.. devices.Select(device => ButterflyParameters.Write(device.Request, policy, Curve))], k => new(enrollments[k], EnrollmentKey(devices[k])));

    /// <summary>A request holds the expansion keys, so only the RA may read it.</summary>
    public byte[][] EncryptRequests(IReadOnlyList<EndEntity> devices, IReadOnlyList<SignedCertificateRequest> requests)
    {
        var ra = Recipient.Of(pki.Ra);
        Letter[] letters = [.. requests.Select((request, k) => new Letter(ra, request.ToData().Encode(), devices[k].Entropy.Draw("request")))];
        return [.. engine.EncryptAll(letters).Select(message => message.Encode())];
    }

    /// <summary>Checks and decrypts each response, reconstructs the private key, and checks that against the certificate.</summary>
    public Reception[] Receive(IReadOnlyList<(EndEntity Owner, KeyIndex Index, byte[] Message)> mail)
    {
        using var aca = KnownSigner.UnderRoot(Curve, pki.Aca, pki.Root);

        // The ACA's certificate says whether it signs, so that nobody on the way can strip a signature.
        bool unsigned = policy.Variant == Variant.CompactUnified && pki.Aca.ToBeSigned.Flags?.HasFlag(CertificateTraits.UsesCubk) == true;
        Ieee1609Dot2Data?[] authentic = [.. mail.Select(one => Wire.Message<Ieee1609Dot2Data>(one.Message))
            .Select(response => unsigned || (response is SignedData signed && aca.Signed(signed)) ? response : null)];
        var replyPurpose = policy.Variant == Variant.Original ? Purpose.Encryption : Purpose.Signing;
        var plaintexts = engine.OpenAll(
            [.. authentic.Select(response => response?.EncryptedPart() is { } part ? Envelope.ForResponseKey(part, Curve) : null)],
            k => mail[k].Owner.Expand(replyPurpose, mail[k].Index).Value);
        AcaEeCertResponse?[] contents = [.. plaintexts.Select(plaintext => Wire.Pdu<AcaEeCertResponse>(Wire.Message<UnsecuredData>(plaintext)?.Payload))];
        var certified = aca.KeysOf(engine, [.. contents.Select((content, k) => IsAsRequested(content, mail[k].Index) ? content!.Certificate : null)]);

        int[] candidates = [.. Enumerable.Range(0, mail.Count).Where(k => certified[k] is not null)];
        var privateKeys = candidates.ToDictionary(k => k, k => Reconstruct(mail[k].Owner.Expand(Purpose.Signing, mail[k].Index), contents[k]!));
        var own = candidates.Zip(engine.PublicKeys(candidates.Select(k => privateKeys[k].Value))).ToDictionary();
        return [.. mail.Select(Reception (one, k) =>
            authentic[k] is null ? new Reception.Rejected(one.Owner, one.Index, unsigned ? Rejection.CannotDecrypt : Rejection.BadSignature)
            : plaintexts[k] is null ? new Reception.Rejected(one.Owner, one.Index, Rejection.CannotDecrypt)
            : certified[k] is null ? new Reception.Rejected(one.Owner, one.Index, Rejection.BadCertificate)
            : own[k] != certified[k] ? new Reception.Rejected(one.Owner, one.Index, Rejection.KeyMismatch)
            : new Reception.Accepted(one.Owner, one.Index, contents[k]!.Certificate, privateKeys[k]))];
    }

    /// <summary>One signed safety message for each pseudonym. Its body is a stand-in, not SAE J2735.</summary>
    public byte[][] Broadcast(IReadOnlyList<Reception.Accepted> pseudonyms)
    {
        ToBeSignedData[] contents = [.. pseudonyms.Select(one => ToBeSignedData.Of(
            (byte[])[.. one.Owner.Entropy.Draw("temporary id", Wire.Context(0, one.Index)).AsSpan(0, TemporaryIdLength), .. "I am braking"u8],
            new HeaderInfo(Psid.SafetyMessage, Policy.StartOf(one.Index.I).ToTime64())))];
        return [.. engine.SignAll(contents, k => new(pseudonyms[k].Certificate, pseudonyms[k].Key.Value)).Select(message => message.Encode())];
    }

    private Scalar EnrollmentKey(EndEntity device) => device.Entropy.DrawKey(Curve, "enrollment");

    private bool IsAsRequested(AcaEeCertResponse? content, KeyIndex index) =>
        content is { PrivateKeyInfo: not null, Certificate.ToBeSigned.Id: CertificateId.LinkageData linkage }
        && linkage.ICert == index.I && content.Certificate.Type == policy.Type;

    /// <summary>e·b + r for an implicit certificate, b + c for an explicit one.</summary>
    private ButterflyPrivateKey Reconstruct(CocoonPrivateKey b, AcaEeCertResponse content)
    {
        var info = Curve.Reduce(content.PrivateKeyInfo!.Value.Span);
        return new(policy.Type == CertificateType.Explicit
            ? Curve.Add(b.Value, info)
            : Ecqv.ReconstructPrivateKey(Curve, content.Certificate.ToBeSigned.EcqvHash(pki.Aca, Curve), b.Value, info));
    }
}
