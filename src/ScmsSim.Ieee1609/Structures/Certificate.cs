using ScmsSim.Ieee1609.Coer;
using ScmsSim.Ieee1609.Schema;
using ScmsSim.Ieee1609.Security;

namespace ScmsSim.Ieee1609.Structures;

/// <summary>Whether a certificate carries a key and a signature, or one point that does the work of both.</summary>
public enum CertificateType : byte
{
    /// <summary>A key and the issuer's signature.</summary>
    Explicit,

    /// <summary>A reconstruction value (ECQV).</summary>
    Implicit,
}

/// <summary>Names the issuer of a certificate.</summary>
public abstract record IssuerIdentifier
{
    /// <summary>Another certificate, by its hash.</summary>
    public sealed record Digest(HashAlgorithm Algorithm, HashedId8 Id) : IssuerIdentifier;

    /// <summary>The certificate itself.</summary>
    public sealed record Self(HashAlgorithm Algorithm) : IssuerIdentifier;

    /// <inheritdoc cref="IUnknownAlternative"/>
    public sealed record Unknown(int Tag, Octets Content) : IssuerIdentifier, IUnknownAlternative;
}

/// <summary>An IEEE 1609.2 certificate. Two are equal when their canonical forms are. <see cref="Signing"/> makes them.</summary>
public sealed class Certificate(CertificateType type, IssuerIdentifier issuer, ToBeSignedCertificate toBeSigned, Signature? signature)
    : IEquatable<Certificate>, IEncoded
{
    private byte[]? _hash;
    private byte[]? _encoding;

    /// <summary>Explicit or implicit.</summary>
    public CertificateType Type => type;

    /// <summary>Who issued it.</summary>
    public IssuerIdentifier Issuer => issuer;

    /// <summary>What it says.</summary>
    public ToBeSignedCertificate ToBeSigned => toBeSigned;

    /// <summary>The issuer's signature, which only an explicit certificate has.</summary>
    public Signature? Signature => signature;

    /// <summary>The hash function of its own key, which hashes the certificate and everything that it signs.</summary>
    public HashAlgorithm HashAlgorithm => (toBeSigned.VerifyKeyIndicator, issuer) switch
    {
        (VerificationKeyIndicator.VerificationKey { Key: PublicKey.Ecc key }, _) => key.Curve.ToHashAlgorithm(),
        (_, IssuerIdentifier.Digest { Algorithm: HashAlgorithm.Sm3 }) => HashAlgorithm.Sm3,
        _ => HashAlgorithm.Sha256,
    };

    /// <summary>The hash of its canonical form, in which keys are compressed and r is x-only. It is computed once.</summary>
    public Octets Hash => _hash ??= Hashing.Hash(HashAlgorithm, CertificateSchema.Certificate.Canonical(this));

    /// <summary>The last 8 bytes of <see cref="Hash"/>, by which others name it.</summary>
    public HashedId8 HashedId8 => HashedId8.FromHash(Hash.Span);

    /// <summary>The last 3 bytes of <see cref="Hash"/>.</summary>
    public HashedId3 HashedId3 => new(HashedId8);

    ReadOnlySpan<byte> IEncoded.Encoding => _encoding ??= Encode();

    /// <summary>Reads its COER encoding, which must fill <paramref name="bytes"/>.</summary>
    /// <exception cref="CoerException">The bytes are anything else.</exception>
    public static Certificate Decode(ReadOnlySpan<byte> bytes) => CertificateSchema.Certificate.Decode(nameof(Certificate), bytes);

    /// <summary>Its COER encoding. For a decoded value, these are the bytes that it was read from.</summary>
    public byte[] Encode() => CertificateSchema.Certificate.Encode(this);

    /// <summary>Labels every byte of its encoding.</summary>
    public Field Describe() =>
        CertificateSchema.Certificate.Describe(nameof(Certificate), "Binds a public key to what its holder may do.", this);

    /// <inheritdoc/>
    public bool Equals(Certificate? other) => other is not null && Hash == other.Hash;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Certificate);

    /// <inheritdoc/>
    public override int GetHashCode() => HashedId8.GetHashCode();

    /// <summary>Its HashedId8.</summary>
    public override string ToString() => HashedId8.ToString();
}
