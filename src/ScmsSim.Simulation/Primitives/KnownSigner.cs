using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Schemes;
using ScmsSim.Ieee1609.Rules;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using static ScmsSim.Ieee1609.Rules.Checks;

namespace ScmsSim.Simulation.Primitives;

/// <summary>The holder of a certificate that has been checked, and so someone whose signatures can be.</summary>
internal sealed class KnownSigner
{
    private readonly IArithmetic _math;

    /// <summary>Only an implicit certificate has this. An explicit one holds the key itself.</summary>
    private readonly ImplicitKey? _implicitKey;

    private KnownSigner(IArithmetic math, Certificate certificate, Point certifiedPoint, ImplicitKey? implicitKey = null)
    {
        _math = math;
        Certificate = certificate;
        CertifiedPoint = certifiedPoint;
        _implicitKey = implicitKey;
    }

    public Certificate Certificate { get; }

    /// <summary>The point in the certificate: the key itself, or the reconstruction value R.</summary>
    public Point CertifiedPoint { get; }

    /// <summary>The root, which is trusted because it was installed.</summary>
    public static async Task<KnownSigner> Anchor(IArithmetic math, Certificate root)
    {
        var key = await math.ReadPoint(root.ToBeSigned.VerifyKeyIndicator);
        return new(math, root, key);
    }

    /// <summary>Checks that this signer issued a certificate and was allowed to.</summary>
    public async Task<KnownSigner> Vouch(Certificate issued)
    {
        CertificateRules.Check(issued, Certificate);
        var point = await _math.ReadPoint(issued.ToBeSigned.VerifyKeyIndicator);
        if (issued.Type == CertificateType.Explicit)
        {
            byte[] data = issued.ToBeSigned.EncodeForSigning();
            Require(await Verifies(data, issued.Signature), "The issuer's signature on the certificate is wrong.");
            return new(_math, issued, point);
        }

        // An implicit certificate has no signature. Only its rightful holder has the private key of S = e·R + D.
        var e = await EcqvHash(issued.ToBeSigned);
        var D = await PublicKey();
        return new(_math, issued, point, new ImplicitKey(e, point, D));
    }

    /// <summary>S, the key that verifies this signer's signatures.</summary>
    public async Task<Point> PublicKey()
    {
        if (_implicitKey is not var (e, R, D))
        {
            return CertifiedPoint;
        }

        return await _math.Add(await _math.Times(e, R), D);
    }

    /// <summary>The e of an implicit certificate from this signer: all 256 bits of its digest, mod n.</summary>
    public async Task<Scalar> EcqvHash(ToBeSignedCertificate content)
    {
        byte[] digest = await _math.Digest(content.EncodeForSigning(), Certificate);
        return _math.Curve.Reduce(digest);
    }

    public Task<bool> Signed(SignedData message)
    {
        Require(!message.TbsData.Payload.Omitted, "The signature covers an omitted payload, and cannot be checked without it.");
        return Signed(message.Signer, message.HashId, message.TbsData.EncodeForSigning(), message.Signature);
    }

    public Task<bool> Signed(SignedCertificateRequest request) =>
        Signed(request.Signer, request.HashAlgorithmId, request.TbsRequest.Encode(), request.Signature);

    private Task<bool> Signed(SignerIdentifier signer, HashAlgorithm hash, byte[] data, Signature signature)
    {
        Require(hash == Certificate.HashAlgorithm, "The message names a hash function that is not its signer's.");
        return Certificate.Equals(SpduRules.SignerOf(signer)) ? Verifies(data, signature) : Task.FromResult(false);
    }

    private async Task<bool> Verifies(byte[] data, Signature? signature)
    {
        byte[] digest = await _math.Digest(data, Certificate);
        if (signature?.ToEcdsa(_math.Curve) is not { } ecdsa)
        {
            return false;
        }

        return _implicitKey is { } key ? await _math.Verify(key, digest, ecdsa) : await _math.Verify(CertifiedPoint, digest, ecdsa);
    }
}
