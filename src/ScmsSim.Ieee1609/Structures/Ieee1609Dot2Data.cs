using ScmsSim.Ieee1609.Schema;

namespace ScmsSim.Ieee1609.Structures;

/// <summary>A secured message (an SPDU) of protocol version 3. Each kind of content is a subtype.</summary>
public abstract record Ieee1609Dot2Data
{
    /// <summary>Reads its COER encoding, which must fill <paramref name="bytes"/>.</summary>
    /// <exception cref="CoerException">The bytes are anything else.</exception>
    public static Ieee1609Dot2Data Decode(ReadOnlySpan<byte> bytes) => MessageSchema.Data.Decode(nameof(Ieee1609Dot2Data), bytes);

    /// <summary>
    /// The same for many messages. The result refers to the bytes, which must not change, and copies them when it is encoded or
    /// hashed. Where the message carries <paramref name="signer"/>, that is not decoded and hashed again.
    /// </summary>
    /// <exception cref="CoerException">The bytes are not exactly one canonical message.</exception>
    public static Ieee1609Dot2Data DecodeInPlace(Octets bytes, Certificate? signer) =>
        MessageSchema.Data.DecodeInPlace(nameof(Ieee1609Dot2Data), bytes, signer);

    /// <summary>Its COER encoding. For a decoded value, these are the bytes that it was read from.</summary>
    public byte[] Encode() => MessageSchema.Data.Encode(this);

    /// <summary>Labels every byte of its encoding.</summary>
    public Field Describe() =>
        MessageSchema.Data.Describe(nameof(Ieee1609Dot2Data), "A message that may be signed or encrypted.", this);

    /// <inheritdoc cref="IUnknownAlternative"/>
    public sealed record Unknown(int Tag, Octets Content) : Ieee1609Dot2Data, IUnknownAlternative;
}

/// <summary>A payload with no protection of its own.</summary>
public sealed record UnsecuredData(Octets Payload) : Ieee1609Dot2Data;

/// <summary>A payload and a signature.</summary>
public sealed record SignedData(HashAlgorithm HashId, ToBeSignedData TbsData, SignerIdentifier Signer, Signature Signature)
    : Ieee1609Dot2Data
{
    /// <summary>The bytes that it signs, or null unless they are plain <see cref="UnsecuredData"/>.</summary>
    public Octets? UnsecuredPayload => (TbsData.Payload.Data as UnsecuredData)?.Payload;
}

/// <summary>A ciphertext, and its key for each recipient.</summary>
public sealed record EncryptedData(IReadOnlyList<RecipientInfo> Recipients, SymmetricCiphertext Ciphertext) : Ieee1609Dot2Data;

/// <summary>
/// The alternative <c>signedCertificateRequest</c>. IEEE 1609.2.1 fills it with a <see cref="SignedCertificateRequest"/>.
/// </summary>
public sealed record CertificateRequestData(Octets Request) : Ieee1609Dot2Data;

/// <summary>The alternative <c>signedX509CertificateRequest</c>, whose content is not decoded.</summary>
public sealed record X509CertificateRequestData(Octets Request) : Ieee1609Dot2Data;

/// <summary>What the signature of a message covers.</summary>
public sealed record ToBeSignedData(SignedDataPayload Payload, HeaderInfo HeaderInfo)
{
    /// <summary>Another message, to be signed with this header.</summary>
    public static ToBeSignedData Of(Ieee1609Dot2Data data, HeaderInfo header) => new(new(data), header);

    /// <summary>Plain bytes, to be signed with this header.</summary>
    public static ToBeSignedData Of(Octets payload, HeaderInfo header) => Of(new UnsecuredData(payload), header);
}

/// <summary>The signed data itself, the hash of data sent apart, or a note that the data is left out.</summary>
public sealed record SignedDataPayload(Ieee1609Dot2Data? Data, HashedData? ExtDataHash = null, bool Omitted = false)
    : ExtensibleSequence;

/// <summary>The hash of data that travels apart from its signature.</summary>
public abstract record HashedData
{
    /// <summary>A hash by a known function.</summary>
    public sealed record Digest(HashAlgorithm Algorithm, Octets Value) : HashedData;

    /// <inheritdoc cref="IUnknownAlternative"/>
    public sealed record Unknown(int Tag, Octets Content) : HashedData, IUnknownAlternative;
}

/// <summary>The application that a signed message belongs to, and its circumstances.</summary>
public sealed record HeaderInfo(
    ulong Psid,
    Time64? GenerationTime = null,
    Time64? ExpiryTime = null,
    ThreeDLocation? GenerationLocation = null,
    HashedId3? P2pcdLearningRequest = null,
    MissingCrlIdentifier? MissingCrlIdentifier = null,
    EncryptionKey? EncryptionKey = null,
    IReadOnlyList<HashedId3>? InlineP2pcdRequest = null,
    Certificate? RequestedCertificate = null,
    byte? PduFunctionalType = null,
    IReadOnlyList<ContributedExtensionBlock>? ContributedExtensions = null) : ExtensibleSequence;

/// <summary>A CRL that the sender lacks.</summary>
public sealed record MissingCrlIdentifier(HashedId3 CracaId, ushort CrlSeries) : ExtensibleSequence;

/// <summary>Header extensions defined by one organisation, each as its encoding.</summary>
public sealed record ContributedExtensionBlock(byte ContributorId, IReadOnlyList<Octets> Extns);

/// <summary>Names the signer of a message.</summary>
public abstract record SignerIdentifier
{
    /// <summary>A certificate that the receiver already has.</summary>
    public sealed record Digest(HashedId8 Id) : SignerIdentifier;

    /// <summary>The signer's certificate, then any of its issuers in order.</summary>
    public sealed record Certificates(IReadOnlyList<Certificate> Chain) : SignerIdentifier;

    /// <summary>A key that the message itself carries.</summary>
    public sealed record Self : SignerIdentifier;

    /// <inheritdoc cref="IUnknownAlternative"/>
    public sealed record Unknown(int Tag, Octets Content) : SignerIdentifier, IUnknownAlternative;
}
