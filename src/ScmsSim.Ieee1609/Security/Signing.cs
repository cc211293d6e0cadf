using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Schemes;
using ScmsSim.Ieee1609.Schema;
using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Ieee1609.Security;

/// <summary>
/// Signing in two halves, so that the curve work between them can be batched: <c>Digest</c> gives what ECDSA signs or verifies,
/// H(H(data) ‖ H(signer's certificate)), and <c>WithSignature</c> builds the result. <c>Sign</c> does both for a single use.
/// A null signer is a self-signature.
/// </summary>
public static class Signing
{
    /// <summary>What the issuer of an explicit certificate signs.</summary>
    public static byte[] Digest(this ToBeSignedCertificate toBeSigned, Certificate? issuer) =>
        Hashing.Digest(toBeSigned.EncodeForSigning(), issuer);

    /// <summary>What the sender of a message signs. If its payload is omitted, a valid signature covers more than this.</summary>
    public static byte[] Digest(this ToBeSignedData toBeSigned, Certificate? signer) =>
        Hashing.Digest(toBeSigned.EncodeForSigning(), signer);

    /// <summary>What the sender of a certificate request signs.</summary>
    public static byte[] Digest(this ScmsPdu request, Certificate? signer) => Hashing.Digest(request.Encode(), signer);

    /// <summary>The data in that digest, for a caller that hashes many at once. A request's is simply its encoding.</summary>
    public static byte[] EncodeForSigning(this ToBeSignedCertificate toBeSigned) => CertificateSchema.ToBeSigned.Canonical(toBeSigned);

    /// <inheritdoc cref="EncodeForSigning(ToBeSignedCertificate)"/>
    public static byte[] EncodeForSigning(this ToBeSignedData toBeSigned) => MessageSchema.ToBeSigned.Canonical(toBeSigned);

    /// <summary>The explicit certificate.</summary>
    public static Certificate WithSignature(
        this ToBeSignedCertificate toBeSigned, Certificate? issuer, Curve curve, EcdsaSignature signature) =>
        new(CertificateType.Explicit, IssuerOf(issuer), toBeSigned, Signature.From(curve, signature));

    /// <summary>The signed message. It carries the signer's certificate; see <see cref="ByDigest"/>.</summary>
    public static SignedData WithSignature(
        this ToBeSignedData toBeSigned, Certificate? signer, Curve curve, EcdsaSignature signature) =>
        new(HashAlgorithm.Sha256, toBeSigned, SignerOf(signer), Signature.From(curve, signature));

    /// <summary>The signed request, which carries the signer's certificate.</summary>
    public static SignedCertificateRequest WithSignature(
        this ScmsPdu request, Certificate? signer, Curve curve, EcdsaSignature signature) =>
        new(HashAlgorithm.Sha256, request, SignerOf(signer), Signature.From(curve, signature));

    /// <summary>Issues an explicit certificate.</summary>
    public static Certificate Sign(this ToBeSignedCertificate toBeSigned, Certificate? issuer, Curve curve, in Scalar key) =>
        toBeSigned.WithSignature(issuer, curve, Ecdsa.Sign(curve, key, toBeSigned.Digest(issuer)));

    /// <summary>Signs a message.</summary>
    public static SignedData Sign(this ToBeSignedData toBeSigned, Certificate? signer, Curve curve, in Scalar key) =>
        toBeSigned.WithSignature(signer, curve, Ecdsa.Sign(curve, key, toBeSigned.Digest(signer)));

    /// <summary>Signs a certificate request.</summary>
    public static SignedCertificateRequest Sign(this ScmsPdu request, Certificate? signer, Curve curve, in Scalar key) =>
        request.WithSignature(signer, curve, Ecdsa.Sign(curve, key, request.Digest(signer)));

    /// <summary>The same message with the signer's certificate replaced by its HashedId8. The signature stays valid.</summary>
    public static SignedData ByDigest(this SignedData message) =>
        message.Signer.Certificate() is { } signer ? message with { Signer = new SignerIdentifier.Digest(signer.HashedId8) } : message;

    /// <summary>The signer's certificate, or null unless the message carries it.</summary>
    public static Certificate? Certificate(this SignerIdentifier signer) =>
        signer is SignerIdentifier.Certificates { Chain: [var first, ..] } ? first : null;

    /// <summary>Whether a certificate names <paramref name="issuer"/> as its issuer. This checks no signature.</summary>
    public static bool NamesIssuer(this Certificate certificate, Certificate issuer) => certificate.Issuer == IssuerOf(issuer);

    /// <summary>The implicit certificate, whose content must hold a reconstruction value.</summary>
    public static Certificate AsImplicit(this ToBeSignedCertificate toBeSigned, Certificate issuer) =>
        new(CertificateType.Implicit, IssuerOf(issuer), toBeSigned, null);

    /// <summary>The e of ECQV: all 256 bits of the digest, mod n. SEC 4 would drop a bit, but IEEE 1609.2 does not.</summary>
    public static Scalar EcqvHash(this ToBeSignedCertificate toBeSigned, Certificate issuer, Curve curve) =>
        curve.Reduce(toBeSigned.Digest(issuer));

    private static IssuerIdentifier IssuerOf(Certificate? issuer) => issuer is null
        ? new IssuerIdentifier.Self(HashAlgorithm.Sha256)
        : new IssuerIdentifier.Digest(issuer.HashAlgorithm, issuer.HashedId8);

    private static SignerIdentifier SignerOf(Certificate? signer) =>
        signer is null ? new SignerIdentifier.Self() : new SignerIdentifier.Certificates([signer]);
}
