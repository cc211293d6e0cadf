using ScmsSim.Ieee1609.Schema;

namespace ScmsSim.Ieee1609.Structures;

/// <summary>A message of IEEE 1609.2.1, version 2. Each is a subtype, and its interface follows from that.</summary>
public abstract record ScmsPdu : ExtensibleSequence
{
    /// <summary>Reads its COER encoding, which must fill <paramref name="bytes"/>.</summary>
    /// <exception cref="CoerException">The bytes are anything else.</exception>
    public static ScmsPdu Decode(ReadOnlySpan<byte> bytes) => ScmsSchema.Pdu.Decode(nameof(ScmsPdu), bytes);

    /// <inheritdoc cref="Ieee1609Dot2Data.DecodeInPlace"/>
    public static ScmsPdu DecodeInPlace(Octets bytes, Certificate? signer) => ScmsSchema.Pdu.DecodeInPlace(nameof(ScmsPdu), bytes, signer);

    /// <summary>Its COER encoding. For a decoded value, these are the bytes that it was read from.</summary>
    public byte[] Encode() => ScmsSchema.Pdu.Encode(this);

    /// <summary>Labels every byte of its encoding.</summary>
    public Field Describe() =>
        ScmsSchema.Pdu.Describe(nameof(ScmsPdu), "A message between two parties of the SCMS.", this);

    /// <summary>A message that a later edition added to a known interface, or a whole new interface if that is null.</summary>
    public sealed record Unknown(string? Interface, int Tag, Octets Content) : ScmsPdu, IUnknownAlternative;
}

/// <summary>A device asks the ECA for its enrollment certificate.</summary>
public sealed record EeEcaCertRequest(
    Time32 GenerationTime, CertificateType Type, ToBeSignedCertificate TbsCert, string? CanonicalId = null) : ScmsPdu;

/// <summary>The ECA returns an enrollment certificate.</summary>
public sealed record EcaEeCertResponse(
    Time32 GenerationTime,
    HashedId8 RequestHash,
    IReadOnlyList<Certificate> EcaCertChain,
    Certificate Certificate,
    Octets? PrivateKeyInfo = null) : ScmsPdu;

/// <summary>A device asks the RA for certificates. The signing caterpillar key is the verification key of TbsCert.</summary>
public sealed record EeRaCertRequest(
    Time32 GenerationTime, CertificateType Type, ToBeSignedCertificate TbsCert, AdditionalParams? AdditionalParams) : ScmsPdu;

/// <summary>The RA acknowledges a request, and says when to fetch the certificates.</summary>
public sealed record RaEeCertAck(Time32 GenerationTime, HashedId8 RequestHash, ushort? FirstI, Time32 NextDlTime) : ScmsPdu;

/// <summary>The RA describes a batch of certificates.</summary>
public sealed record RaEeCertInfo(
    Time32 GenerationTime, ushort CurrentI, HashedId8 RequestHash, Time32 NextDlTime, Octets? AcpcTreeId = null) : ScmsPdu;

/// <summary>A device asks the RA for a file of certificates.</summary>
public sealed record EeRaDownloadRequest(Time32 GenerationTime, string Filename) : ScmsPdu;

/// <summary>A device asks for its next enrollment certificate, with a signed request for the ECA.</summary>
public sealed record EeRaSuccessorEnrollmentCertRequest(Ieee1609Dot2Data Request) : ScmsPdu;

/// <summary>The RA asks the ACA for one certificate. TbsCert holds the signing cocoon key, and CertEncKey the other one.</summary>
public sealed record RaAcaCertRequest(
    Time32 GenerationTime,
    CertificateType Type,
    RaAcaCertRequestOptions Flags,
    LinkageInfo? LinkageInfo,
    PublicEncryptionKey? CertEncKey,
    ToBeSignedCertificate TbsCert) : ScmsPdu;

/// <summary>The ACA answers the RA, with a response for the device inside.</summary>
public sealed record AcaRaCertResponse(Time32 GenerationTime, HashedId8 RequestHash, AcaResponse AcaResponse) : ScmsPdu;

/// <summary>A certificate for a device, with the ACA's 32-byte share of its private key.</summary>
public sealed record AcaEeCertResponse(Time32 GenerationTime, Certificate Certificate, Octets? PrivateKeyInfo) : ScmsPdu;

/// <summary>A request and its signature. It travels inside <see cref="CertificateRequestData"/>.</summary>
public sealed record SignedCertificateRequest(
    HashAlgorithm HashAlgorithmId, ScmsPdu TbsRequest, SignerIdentifier Signer, Signature Signature)
{
    /// <summary>Reads its COER encoding, which must fill <paramref name="bytes"/>.</summary>
    /// <exception cref="CoerException">The bytes are anything else.</exception>
    public static SignedCertificateRequest Decode(ReadOnlySpan<byte> bytes) =>
        ScmsSchema.SignedRequest.Decode(nameof(SignedCertificateRequest), bytes);

    /// <inheritdoc cref="Ieee1609Dot2Data.DecodeInPlace"/>
    public static SignedCertificateRequest DecodeInPlace(Octets bytes, Certificate? signer) =>
        ScmsSchema.SignedRequest.DecodeInPlace(nameof(SignedCertificateRequest), bytes, signer);

    /// <summary>Its COER encoding. For a decoded value, these are the bytes that it was read from.</summary>
    public byte[] Encode() => ScmsSchema.SignedRequest.Encode(this);

    /// <summary>Labels every byte of its encoding.</summary>
    public Field Describe() =>
        ScmsSchema.SignedRequest.Describe(
            nameof(SignedCertificateRequest), "A request for certificates, and who vouches for it.", this);

    /// <summary>The message that carries it.</summary>
    public CertificateRequestData ToData() => new(Encode());
}
