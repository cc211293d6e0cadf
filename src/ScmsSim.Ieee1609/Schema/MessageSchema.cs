using ScmsSim.Ieee1609.Coer;
using ScmsSim.Ieee1609.Structures;
using static ScmsSim.Ieee1609.Coer.Primitives;
using static ScmsSim.Ieee1609.Schema.BaseSchema;

namespace ScmsSim.Ieee1609.Schema;

/// <summary>The messages of the module Ieee1609Dot2.</summary>
internal static class MessageSchema
{
    private static readonly Codec<IReadOnlyList<HashedId3>> Id3List = ListOf(Id3);
    private static readonly Codec<IReadOnlyList<Octets>> OpenTypes = ListOf(Opaque, min: 1);

    private static readonly Codec<HashedData> ExternalHash = new Choice<HashedData>()
        .By(HashAlgorithm.Sha256, 32)
        .Extensible((tag, content) => new HashedData.Unknown(tag, content))
        .By(HashAlgorithm.Sha384, 48)
        .By(HashAlgorithm.Sm3, 32);

    private static readonly Codec<MissingCrlIdentifier> MissingCrl = new Sequence<MissingCrlIdentifier>(s => new(
        s.Field("cracaId", x => x.CracaId, Id3),
        s.Field("crlSeries", x => x.CrlSeries, Uint16)));

    private static readonly Codec<IReadOnlyList<ContributedExtensionBlock>> Contributions = ListOf(
        new Sequence<ContributedExtensionBlock>(s => new(
            s.Field("contributorId", x => x.ContributorId, Uint8),
            s.Field("extns", x => x.Extns, OpenTypes))),
        min: 1);

    /// <summary>Plain bytes to the decoder. Labels go on into a CRL, a PDU or an encrypted SPDU, each known by how it starts.</summary>
    private static readonly Codec<Octets> Unsecured = Containing((reader, start, bytes) =>
    {
        switch (bytes.Span)
        {
            case [1, ..]:
                reader.LabelPayload(start, nameof(CrlContents), CrlSchema.Contents);
                break;
            case [2, ..]:
                reader.LabelPayload(start, nameof(ScmsPdu), ScmsSchema.Pdu);
                break;
            case [3, 0x82, ..]:
                reader.LabelPayload(start, nameof(Ieee1609Dot2Data), Data!);
                break;
        }
    });

    private static readonly Codec<Octets> Request =
        Containing((reader, start, _) => reader.LabelPayload(start, nameof(SignedCertificateRequest), ScmsSchema.SignedRequest));

    public static Codec<SignerIdentifier> Signer { get; } = new Choice<SignerIdentifier>()
        .Case("digest", Id8, id => new SignerIdentifier.Digest(id), x => x.Id)
        .Case("certificate", CertificateSchema.Chain, chain => new SignerIdentifier.Certificates(chain), x => x.Chain)
        .Case("self", new SignerIdentifier.Self())
        .Extensible((tag, content) => new SignerIdentifier.Unknown(tag, content));

    public static Codec<HeaderInfo> Header { get; } = new Sequence<HeaderInfo>(s => new(
        s.Field("psid", x => x.Psid, Application, "The application that the message belongs to."),
        s.Optional("generationTime", x => x.GenerationTime, Microseconds, "When it was made, in TAI microseconds from 2004."),
        s.Optional("expiryTime", x => x.ExpiryTime, Microseconds, "When it stops being of use."),
        s.Optional("generationLocation", x => x.GenerationLocation, Position, "Where it was made."),
        s.Optional("p2pcdLearningRequest", x => x.P2pcdLearningRequest, Id3, "A certificate that the sender lacks."),
        s.Optional("missingCrlIdentifier", x => x.MissingCrlIdentifier, MissingCrl, "A CRL that the sender lacks."),
        s.Optional("encryptionKey", x => x.EncryptionKey, KeySchema.EncryptionKey, "A key to encrypt replies to."),
        s.Addition("inlineP2pcdRequest", x => x.InlineP2pcdRequest, Id3List, "Certificates that the sender lacks."),
        s.Addition("requestedCertificate", x => x.RequestedCertificate, CertificateSchema.Certificate, "One that a peer lacked."),
        s.Addition("pduFunctionalType", x => x.PduFunctionalType, Uint8, "Marks a message that is not for an application."),
        s.Addition("contributedExtensions", x => x.ContributedExtensions, Contributions, "Fields that others have defined.")));

    public static Codec<SignedDataPayload> Payload { get; } = new Sequence<SignedDataPayload>(s => new(
        s.Optional("data", x => x.Data, Data!, "The data that is signed."),
        s.Optional("extDataHash", x => x.ExtDataHash, ExternalHash, "The hash of signed data that is sent apart."),
        s.Addition("omitted", x => Present(x.Omitted), Null, "The signed data is sent apart.") ?? false))
        .Where(
            x => x.Data is not null || x.ExtDataHash is not null || x.Omitted || x.Extensions is not null,
            _ => "it must have data, extDataHash or omitted.");

    public static Codec<ToBeSignedData> ToBeSigned { get; } = new Sequence<ToBeSignedData>(s => new(
        s.Field("payload", x => x.Payload, Payload, "What is being said."),
        s.Field("headerInfo", x => x.HeaderInfo, Header, "Its application and circumstances.")));

    public static Codec<Ieee1609Dot2Data> Data { get; } = Versioned(new Choice<Ieee1609Dot2Data>()
        .Case("unsecuredData", Unsecured, bytes => new UnsecuredData(bytes), x => x.Payload)
        .Case("signedData", new Sequence<SignedData>(s => new(
            s.Field("hashId", x => x.HashId, Hash, "The hash function of the signature."),
            s.Field("tbsData", x => x.TbsData, ToBeSigned, "Everything that the signature covers."),
            s.Field("signer", x => x.Signer, Signer, "Who signed it."),
            s.Field("signature", x => x.Signature, KeySchema.Signature, "The signature over tbsData and the signer's certificate."))))
        .Case("encryptedData", EncryptionSchema.Encrypted)
        .Case("signedCertificateRequest", Request, bytes => new CertificateRequestData(bytes), x => x.Request)
        .Extensible((tag, content) => new Ieee1609Dot2Data.Unknown(tag, content))
        .Case("signedX509CertificateRequest", Opaque, bytes => new X509CertificateRequestData(bytes), x => x.Request));

    private static Codec<Ieee1609Dot2Data> Versioned(Codec<Ieee1609Dot2Data> content) => new Sequence<Ieee1609Dot2Data>(s =>
        s.Version(3, "protocolVersion").Field("content", x => x, content, "The message, by its kind of protection.")).Nesting();

    private static Custom<Octets> Containing(Action<CoerReader, int, Octets> label) => new(
        reader =>
        {
            int start = reader.Position;
            var bytes = Opaque.Read(reader);
            if (reader.Label is not null)
            {
                label(reader, start, bytes);
            }

            return bytes;
        },
        Opaque.Write);

    private static Choice<HashedData> By(this Choice<HashedData> choice, HashAlgorithm hash, int length) => choice.Case(
        $"{NameOf(hash)}HashedData",
        OctetString(length),
        value => new HashedData.Digest(hash, value),
        x => x.Value,
        x => x.Algorithm == hash);
}
