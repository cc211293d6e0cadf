using ScmsSim.Ieee1609.Coer;
using ScmsSim.Ieee1609.Structures;
using static ScmsSim.Ieee1609.Coer.Primitives;
using static ScmsSim.Ieee1609.Schema.BaseSchema;
using static ScmsSim.Ieee1609.Schema.PermissionSchema;
using static ScmsSim.Ieee1609.Structures.VerificationKeyIndicator;

namespace ScmsSim.Ieee1609.Schema;

/// <summary>The certificates of the module Ieee1609Dot2.</summary>
internal static class CertificateSchema
{
    private static readonly Codec<uint> GroupIndex = Identifier(4).As(value => (uint)value, index => index);
    private static readonly Codec<byte> Assurance = Identifier(1).As(value => (byte)value, level => level);
    private static readonly Codec<CertificateTraits> Traits = Bits(bits => (CertificateTraits)bits, traits => (byte)traits);

    private static readonly Codec<GroupLinkageValue> GroupLinkage = new Sequence<GroupLinkageValue>(s => new(
        s.Field("jValue", x => x.JValue, GroupIndex, "The index that the group's value was computed for."),
        s.Field("value", x => x.Value, Linkage, "Matches a CRL entry once the group is revoked.")));

    private static readonly Codec<IssuerIdentifier> Issuer = new Choice<IssuerIdentifier>()
        .By(HashAlgorithm.Sha256)
        .Case("self", Hash, hash => new IssuerIdentifier.Self(hash), x => x.Algorithm, meaning: "It signs itself, with this hash.")
        .Extensible((tag, content) => new IssuerIdentifier.Unknown(tag, content))
        .By(HashAlgorithm.Sha384)
        .By(HashAlgorithm.Sm3);

    private static readonly Codec<VerificationKeyIndicator> KeyIndicator = new Choice<VerificationKeyIndicator>()
        .Case("verificationKey", KeySchema.VerificationKey, key => new VerificationKey(key), x => x.Key,
            meaning: "The public key that verifies the holder's signatures.")
        .Case("reconstructionValue", KeySchema.Key256, point => new ReconstructionValue(point), x => x.Point,
            meaning: "The point from which anyone computes the holder's public key, given the issuer's certificate.")
        .Extensible((tag, content) => new Unknown(tag, content));

    public static Codec<CertificateType> Type { get; } = Enumerated(value => (CertificateType)value, type => (byte)type);

    public static Codec<CertificateId> Id { get; } = new Choice<CertificateId>()
        .Case(
            "linkageData",
            new Sequence<CertificateId.LinkageData>(s => new(
                s.Field("iCert", x => x.ICert, Uint16, "The period i that the certificate is for. Its j is not shown."),
                s.Field("linkage-value", x => x.LinkageValue, Linkage, "Looks random until a CRL publishes the device's two seeds."),
                s.Optional("group-linkage-value", x => x.Group, GroupLinkage, "Lets one CRL entry revoke a group of devices."))),
            meaning: "Stands in for a name: it allows revocation without identifying the device.")
        .Case("name", Utf8String(255), name => new CertificateId.Name(name), x => x.Value)
        .Case("binaryId", OctetString(1, 64), bytes => new CertificateId.BinaryId(bytes), x => x.Value)
        .Case("none", new CertificateId.None())
        .Extensible((tag, content) => new CertificateId.Unknown(tag, content));

    public static Codec<ToBeSignedCertificate> ToBeSigned { get; } = new Sequence<ToBeSignedCertificate>(s => new()
    {
        Id = s.Field("id", x => x.Id, Id, "Who holds the certificate, as far as it says."),
        CracaId = s.Field("cracaId", x => x.CracaId, Id3, "The end of the hash of the authority that may revoke it."),
        CrlSeries = s.Field("crlSeries", x => x.CrlSeries, Uint16, "Which of that authority's CRLs would list it."),
        ValidityPeriod = s.Field("validityPeriod", x => x.ValidityPeriod, Validity, "When it may be used."),
        Region = s.Optional("region", x => x.Region, Region, "Where it may be used."),
        AssuranceLevel = s.Optional("assuranceLevel", x => x.AssuranceLevel, Assurance, "How well the holder guards its keys."),
        AppPermissions = s.Optional("appPermissions", x => x.AppPermissions, Applications, "What the holder may sign."),
        CertIssuePermissions = s.Optional("certIssuePermissions", x => x.CertIssuePermissions, Groups, "What it may issue."),
        CertRequestPermissions = s.Optional("certRequestPermissions", x => x.CertRequestPermissions, Groups, "What it may ask for."),
        CanRequestRollover =
            s.Optional("canRequestRollover", x => Present(x.CanRequestRollover), Null, "It may renew itself.") ?? false,
        EncryptionKey =
            s.Optional("encryptionKey", x => x.EncryptionKey, KeySchema.PublicEncryptionKey, "For encrypting to the holder."),
        VerifyKeyIndicator = s.Field("verifyKeyIndicator", x => x.VerifyKeyIndicator, KeyIndicator, "Gives the holder's public key."),
        Flags = s.Addition("flags", x => x.Flags, Traits, "usesCubk marks an ACA that uses compact unified butterfly keys."),
        AppExtensions = s.Addition("appExtensions", x => x.AppExtensions, AppExtensions, "More on what it may sign."),
        CertIssueExtensions = s.Addition("certIssueExtensions", x => x.CertIssueExtensions, IssueExtensions, "More on issuing."),
        CertRequestExtension = s.Addition("certRequestExtension", x => x.CertRequestExtension, RequestExtensions, "More on asking."),
    });

    public static Codec<Certificate> Certificate { get; } = new Sequence<Certificate>(s => new(
        s.Version(3).Field("type", x => x.Type, Type, "Explicit has a key and a signature; implicit has one point for both."),
        s.Field("issuer", x => x.Issuer, Issuer, "Who issued the certificate."),
        s.Field("toBeSigned", x => x.ToBeSigned, ToBeSigned, "Everything that the issuer vouches for."),
        s.Optional("signature", x => x.Signature, KeySchema.Signature, "The issuer's signature over toBeSigned.")))
        .Where(FitsItsType, x => x.Type == CertificateType.Explicit
            ? "an explicit certificate must have a verificationKey and a signature."
            : "an implicit certificate must have a reconstructionValue and no signature.");

    public static Codec<IReadOnlyList<Certificate>> Chain { get; } = ListOf(new Recurring<Certificate>(Certificate));

    private static bool FitsItsType(Certificate certificate) => certificate.Type switch
    {
        CertificateType.Explicit => certificate is { Signature: not null, ToBeSigned.VerifyKeyIndicator: not ReconstructionValue },
        CertificateType.Implicit => certificate is { Signature: null, ToBeSigned.VerifyKeyIndicator: not VerificationKey },
        _ => true,
    };

    private static Choice<IssuerIdentifier> By(this Choice<IssuerIdentifier> choice, HashAlgorithm hash) => choice.Case(
        $"{NameOf(hash)}AndDigest",
        Id8,
        id => new IssuerIdentifier.Digest(hash, id),
        x => x.Id,
        x => x.Algorithm == hash,
        "The last 8 bytes of the hash of the issuer's certificate.");
}
