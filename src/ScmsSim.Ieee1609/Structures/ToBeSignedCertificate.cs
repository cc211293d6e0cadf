using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Schemes;

namespace ScmsSim.Ieee1609.Structures;

/// <summary>What a certificate says about its holder. A request leaves the CRACA and the series zero.</summary>
public sealed record ToBeSignedCertificate : ExtensibleSequence
{
    /// <summary>Names the holder, or lets a CRL do so.</summary>
    public required CertificateId Id { get; init; }

    /// <summary>The authority whose CRLs can revoke it.</summary>
    public HashedId3 CracaId { get; init; }

    /// <summary>Which of that authority's CRLs would list it.</summary>
    public ushort CrlSeries { get; init; }

    /// <summary>When it may be used.</summary>
    public required ValidityPeriod ValidityPeriod { get; init; }

    /// <summary>Where it may be used; the issuer's region if null.</summary>
    public GeographicRegion? Region { get; init; }

    /// <summary>How well the holder protects its keys.</summary>
    public byte? AssuranceLevel { get; init; }

    /// <summary>The messages that the holder may sign.</summary>
    public IReadOnlyList<PsidSsp>? AppPermissions { get; init; }

    /// <summary>The certificates that the holder may issue.</summary>
    public IReadOnlyList<PsidGroupPermissions>? CertIssuePermissions { get; init; }

    /// <summary>The certificates that the holder may ask for.</summary>
    public IReadOnlyList<PsidGroupPermissions>? CertRequestPermissions { get; init; }

    /// <summary>Whether it may sign a request for its own successor.</summary>
    public bool CanRequestRollover { get; init; }

    /// <summary>A key for encrypting to the holder.</summary>
    public PublicEncryptionKey? EncryptionKey { get; init; }

    /// <summary>The holder's signing key, or the value that it is computed from.</summary>
    public required VerificationKeyIndicator VerifyKeyIndicator { get; init; }

    /// <summary>Yes-or-no properties of the holder.</summary>
    public CertificateTraits? Flags { get; init; }

    /// <summary>Extensions for signing application messages.</summary>
    public IReadOnlyList<AppExtension>? AppExtensions { get; init; }

    /// <summary>Extensions for issuing certificates.</summary>
    public IReadOnlyList<ExtensionGrant>? CertIssueExtensions { get; init; }

    /// <summary>Extensions for requesting certificates.</summary>
    public IReadOnlyList<ExtensionGrant>? CertRequestExtension { get; init; }
}

/// <summary>The bits of a certificate's <c>flags</c>.</summary>
[Flags]
public enum CertificateTraits : byte
{
    /// <summary>No bit is set.</summary>
    None = 0,

    /// <summary>The holder is an ACA that uses compact unified butterfly keys, and so does not sign its responses.</summary>
    UsesCubk = 0x80,
}

/// <summary>Names the holder of a certificate.</summary>
public abstract record CertificateId
{
    /// <summary>A pseudonym's period and linkage value, which only a CRL entry can tie to a device.</summary>
    public sealed record LinkageData(ushort ICert, LinkageValue LinkageValue, GroupLinkageValue? Group = null) : CertificateId;

    /// <summary>A name of up to 255 characters.</summary>
    public sealed record Name(string Value) : CertificateId;

    /// <summary>1 to 64 bytes.</summary>
    public sealed record BinaryId(Octets Value) : CertificateId;

    /// <summary>No name.</summary>
    public sealed record None : CertificateId;

    /// <inheritdoc cref="IUnknownAlternative"/>
    public sealed record Unknown(int Tag, Octets Content) : CertificateId, IUnknownAlternative;
}

/// <summary>A linkage value by which a whole group of devices can be revoked.</summary>
public sealed record GroupLinkageValue(uint JValue, LinkageValue Value);

/// <summary>Gives the key that verifies the holder's signatures.</summary>
public abstract record VerificationKeyIndicator
{
    /// <summary>A key as an explicit certificate or a request carries it.</summary>
    public static VerificationKeyIndicator ForKey(Curve curve, in Point key) => new VerificationKey(PublicKey.From(curve, key));

    /// <summary>R as an implicit certificate carries it.</summary>
    public static VerificationKeyIndicator ForReconstruction(in Point value) => new ReconstructionValue(CurvePoint.From(value));

    /// <summary>The key or the reconstruction value, or null unless it is a point of <paramref name="curve"/>.</summary>
    public Point? ToPoint(Curve curve) => this switch
    {
        VerificationKey explicitKey => explicitKey.Key.ToPoint(curve),
        ReconstructionValue value => value.Point.ToPoint(curve),
        _ => null,
    };

    /// <summary>The key itself.</summary>
    public sealed record VerificationKey(PublicKey Key) : VerificationKeyIndicator;

    /// <summary>The point R on the issuer's curve. The key is e·R + the issuer's key.</summary>
    public sealed record ReconstructionValue(CurvePoint Point) : VerificationKeyIndicator;

    /// <inheritdoc cref="IUnknownAlternative"/>
    public sealed record Unknown(int Tag, Octets Content) : VerificationKeyIndicator, IUnknownAlternative;
}
