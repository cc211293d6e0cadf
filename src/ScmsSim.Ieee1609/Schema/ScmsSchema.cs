using System.Text;
using ScmsSim.Crypto.Butterfly;
using ScmsSim.Ieee1609.Coer;
using ScmsSim.Ieee1609.Structures;
using static ScmsSim.Ieee1609.Coer.Primitives;
using static ScmsSim.Ieee1609.Schema.BaseSchema;

namespace ScmsSim.Ieee1609.Schema;

/// <summary>The interfaces of IEEE 1609.2.1 on which certificates are asked for and issued.</summary>
internal static class ScmsSchema
{
    private const string TimeMeaning = "When the message was made.";
    private const string TypeMeaning = "Whether explicit or implicit certificates are wanted.";
    private const string HashMeaning = "The end of the hash of the request that this answers.";
    private const string ShareMeaning = "The issuer's share of the certificate's private key.";

    private static readonly Codec<Octets> Bytes8 = OctetString(8);
    private static readonly Codec<string> ShortText = Utf8String(255);
    private static readonly Codec<string> AsciiText =
        Utf8String(4096).Where(text => Ascii.IsValid(text), _ => "the text is not ASCII.");
    private static readonly Codec<RaAcaCertRequestOptions> Options =
        Bits(bits => (RaAcaCertRequestOptions)bits, flags => (byte)flags);

    private static readonly Codec<ButterflyExpansion> Expansion = new Choice<ButterflyExpansion>()
        .Case("aes128", Bytes16, key => new ButterflyExpansion.Aes128(new ExpansionKey(key.Span)), x => x.Key.Reveal())
        .Extensible((tag, content) => new ButterflyExpansion.Unknown(tag, content));

    private static readonly Codec<AdditionalParams> Butterfly = new Choice<AdditionalParams>()
        .Case("original", new Sequence<AdditionalParams.Original>(s => new(
            s.Field("signingExpansion", x => x.SigningExpansion, Expansion, "The expansion key for signing keys."),
            s.Field("encryptionKey", x => x.EncryptionKey, KeySchema.PublicEncryptionKey, "The caterpillar key for encryption."),
            s.Field("encryptionExpansion", x => x.EncryptionExpansion, Expansion, "The expansion key for encryption keys."))))
        .Case("unified", Expansion, key => new AdditionalParams.Unified(key), x => x.Expansion)
        .Case("compactUnified", Expansion, key => new AdditionalParams.CompactUnified(key), x => x.Expansion)
        .Case("encryptionKey", KeySchema.PublicEncryptionKey, key => new AdditionalParams.EncryptionOnly(key), x => x.Key)
        .Extensible((tag, content) => new AdditionalParams.Unknown(tag, content));

    private static readonly Codec<EncryptedIndividualPlv> Plv = new Sequence<EncryptedIndividualPlv>(s => new(
        s.Version(2).Field("laId", x => x.LaId, LaId, "The linkage authority that made it."),
        s.Field("encPlv", x => x.EncPlv, MessageSchema.Data, "Its pre-linkage value, encrypted for the ACA.")));

    private static readonly Codec<LinkageInfo> PlvPair = new Sequence<LinkageInfo>(s => new(
        s.Field("encPlv1", x => x.EncPlv1, Plv, "From the first linkage authority."),
        s.Field("encPlv2", x => x.EncPlv2, Plv, "From the second linkage authority.")));

    private static readonly Codec<AcaResponse> Response = new Choice<AcaResponse>()
        .Case("plain", MessageSchema.Data, spdu => new AcaResponse.Plain(spdu), x => x.Spdu)
        .Case("private", MessageSchema.Data, spdu => new AcaResponse.EncryptedSigned(spdu), x => x.Spdu)
        .Case("cubk", MessageSchema.Data, spdu => new AcaResponse.Cubk(spdu), x => x.Spdu)
        .Extensible((tag, content) => new AcaResponse.Unknown(tag, content));

    private static readonly Choice<ScmsPdu> AcaEe = new Choice<ScmsPdu>()
        .Case("acaEeCertResponse", new Sequence<AcaEeCertResponse>(s => new(
            s.Begin(x => x.GenerationTime),
            s.Field("certificate", x => x.Certificate, CertificateSchema.Certificate, "The new certificate."),
            s.Optional("privateKeyInfo", x => x.PrivateKeyInfo, Bytes32, ShareMeaning))));

    private static readonly Choice<ScmsPdu> AcaRa = new Choice<ScmsPdu>()
        .Case("raAcaCertRequest", new Sequence<RaAcaCertRequest>(s => new(
            s.Begin(x => x.GenerationTime),
            s.Field("type", x => x.Type, CertificateSchema.Type, TypeMeaning),
            s.Field("flags", x => x.Flags, Options, "Tells the ACA which butterfly variant is in use."),
            s.Optional("linkageInfo", x => x.LinkageInfo, PlvPair, "The two halves of the linkage value."),
            s.Optional("certEncKey", x => x.CertEncKey, KeySchema.PublicEncryptionKey, "The key to encrypt the response to."),
            s.Field("tbsCert", x => x.TbsCert, CertificateSchema.ToBeSigned, "The certificate wanted, with a cocoon key."))))
        .Case("acaRaCertResponse", new Sequence<AcaRaCertResponse>(s => new(
            s.Begin(x => x.GenerationTime),
            s.Field("requestHash", x => x.RequestHash, Id8, HashMeaning),
            s.Field("acaResponse", x => x.AcaResponse, Response, "What the RA passes on to the device."))));

    private static readonly Choice<ScmsPdu> EcaEe = new Choice<ScmsPdu>()
        .Case("eeEcaCertRequest", new Sequence<EeEcaCertRequest>(s => new(
            s.Begin(x => x.GenerationTime),
            s.Field("type", x => x.Type, CertificateSchema.Type, TypeMeaning),
            s.Field("tbsCert", x => x.TbsCert, CertificateSchema.ToBeSigned, "The enrollment certificate wanted."),
            s.Optional("canonicalId", x => x.CanonicalId, AsciiText, "The device's permanent name."))))
        .Case("ecaEeCertResponse", new Sequence<EcaEeCertResponse>(s => new(
            s.Begin(x => x.GenerationTime),
            s.Field("requestHash", x => x.RequestHash, Id8, HashMeaning),
            s.Field("ecaCertChain", x => x.EcaCertChain, CertificateSchema.Chain, "The ECA's certificate and its issuers."),
            s.Field("certificate", x => x.Certificate, CertificateSchema.Certificate, "The enrollment certificate."),
            s.Optional("privateKeyInfo", x => x.PrivateKeyInfo, Bytes32, ShareMeaning))));

    private static readonly Choice<ScmsPdu> EeRa = new Choice<ScmsPdu>()
        .Case("eeRaCertRequest", new Sequence<EeRaCertRequest>(s => new(
            s.Begin(x => x.GenerationTime),
            s.Field("type", x => x.Type, CertificateSchema.Type, TypeMeaning),
            s.Field("tbsCert", x => x.TbsCert, CertificateSchema.ToBeSigned, "The certificates wanted, with the caterpillar key."),
            s.Optional("additionalParams", x => x.AdditionalParams, Butterfly, "The butterfly variant and its keys."))))
        .Case("raEeCertAck", new Sequence<RaEeCertAck>(s => new(
            s.Begin(x => x.GenerationTime),
            s.Field("requestHash", x => x.RequestHash, Id8, HashMeaning),
            s.Optional("firstI", x => x.FirstI, Uint16, "The first period that gets certificates."),
            s.Field("nextDlTime", x => x.NextDlTime, Seconds, "When to fetch them."))))
        .Case("raEeCertInfo", new Sequence<RaEeCertInfo>(s => new(
            s.Begin(x => x.GenerationTime),
            s.Field("currentI", x => x.CurrentI, Uint16, "The period of this batch."),
            s.Field("requestHash", x => x.RequestHash, Id8, HashMeaning),
            s.Field("nextDlTime", x => x.NextDlTime, Seconds, "When to fetch more."),
            s.Optional("acpcTreeId", x => x.AcpcTreeId, Bytes8))))
        .Case("eeRaDownloadRequest", new Sequence<EeRaDownloadRequest>(s => new(
            s.Field("generationTime", x => x.GenerationTime, Seconds, TimeMeaning),
            s.Field("filename", x => x.Filename, ShortText, "The file wanted."))))
        .Case("eeRaSuccessorEnrollmentCertRequest", MessageSchema.Data,
            spdu => new EeRaSuccessorEnrollmentCertRequest(spdu), x => x.Request);

    private static readonly Codec<ScmsPdu> Content = new Choice<ScmsPdu>()
        .Interface("aca-ee", AcaEe)
        .Unsupported("aca-la", "aca-ma")
        .Interface("aca-ra", AcaRa)
        .Interface("cert", CertManagementSchema.Messages)
        .Interface("eca-ee", EcaEe)
        .Unsupported("ee-ma")
        .Interface("ee-ra", EeRa)
        .Unsupported("la-ma", "la-ra", "ma-ra")
        .Extensible((tag, content) => new ScmsPdu.Unknown(null, tag, content));

    // The wrapper is not extensible, though every message inside it is.
    public static Codec<ScmsPdu> Pdu { get; } = new Sequence<Wrapper>(s => new(
        s.Version(2).Field("content", x => x.Content, Content, "The message, by the two parties that exchange it.")))
        .As(wrapper => wrapper.Content, pdu => new(pdu));

    public static Codec<SignedCertificateRequest> SignedRequest { get; } = new Sequence<SignedCertificateRequest>(s => new(
        s.Field("hashAlgorithmId", x => x.HashAlgorithmId, Hash, "The hash function of the signature."),
        s.Field("tbsRequest", x => x.TbsRequest, Pdu, "The request."),
        s.Field("signer", x => x.Signer, MessageSchema.Signer, "Who signed it."),
        s.Field("signature", x => x.Signature, KeySchema.Signature, "The signature over the request and the signer's certificate.")));

    /// <summary>The version and the time, with which nearly every message begins.</summary>
    private static Time32 Begin<T>(this Members<T> s, Func<T, Time32> time) =>
        s.Version(2).Field("generationTime", time, Seconds, TimeMeaning);

    private static Choice<ScmsPdu> Interface(this Choice<ScmsPdu> choice, string name, Choice<ScmsPdu> messages) => choice.Case(
        name,
        messages.Extensible((tag, content) => new ScmsPdu.Unknown(name, tag, content)),
        pdu => pdu is ScmsPdu.Unknown unknown ? unknown.Interface == name : messages.Knows(pdu));

    private readonly record struct Wrapper(ScmsPdu Content);
}
