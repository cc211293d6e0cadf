using ScmsSim.Crypto.Curves;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using static ScmsSim.Simulation.Primitives.Checks;

namespace ScmsSim.Simulation.Primitives;

/// <summary>The holder of a certificate that has been checked, and so someone whose signatures can be.</summary>
internal sealed class KnownSigner
{
    private readonly IArithmetic _math;

    private KnownSigner(IArithmetic math, Certificate certificate, Point certifiedPoint, Point key)
    {
        _math = math;
        Certificate = certificate;
        CertifiedPoint = certifiedPoint;
        Key = key;
    }

    public Certificate Certificate { get; }

    /// <summary>The point in the certificate: the key itself, or the reconstruction value R.</summary>
    public Point CertifiedPoint { get; }

    public Point Key { get; }

    /// <summary>The root, which is trusted because it was installed.</summary>
    public static async Task<KnownSigner> Anchor(IArithmetic math, Certificate root)
    {
        var key = await math.ReadPoint(root.ToBeSigned.VerifyKeyIndicator);
        return new(math, root, key, key);
    }

    /// <summary>Checks that this signer issued a certificate and was allowed to, and finds the holder's key.</summary>
    public async Task<KnownSigner> Vouch(Certificate issued)
    {
        CertificateRules.Check(issued, Certificate);
        var point = await _math.ReadPoint(issued.ToBeSigned.VerifyKeyIndicator);
        if (issued.Type == CertificateType.Explicit)
        {
            byte[] digest = issued.ToBeSigned.Digest(Certificate);
            Require(await Verifies(digest, issued.Signature), "The issuer's signature on the certificate is wrong.");
            return new(_math, issued, point, point);
        }

        // An implicit certificate has no signature. Only its rightful holder has the private key of S = e·R + D.
        var e = issued.ToBeSigned.EcqvHash(Certificate, _math.Curve);
        var S = await _math.Add(await _math.Times(e, point), Key);
        return new(_math, issued, point, S);
    }

    public Task<bool> Signed(SignedData message)
    {
        Require(!message.TbsData.Payload.Omitted, "The signature covers an omitted payload, and cannot be checked without it.");
        return Signed(message.Signer, message.HashId, message.TbsData.Digest(Certificate), message.Signature);
    }

    public Task<bool> Signed(SignedCertificateRequest request) =>
        Signed(request.Signer, request.HashAlgorithmId, request.TbsRequest.Digest(Certificate), request.Signature);

    private Task<bool> Signed(SignerIdentifier signer, HashAlgorithm hash, byte[] digest, Signature signature)
    {
        Require(hash == Certificate.HashAlgorithm, "The message names a hash function that is not its signer's.");
        return Certificate.Equals(SpduRules.SignerOf(signer)) ? Verifies(digest, signature) : Task.FromResult(false);
    }

    private Task<bool> Verifies(byte[] digest, Signature? signature) =>
        signature?.ToEcdsa(_math.Curve) is { } ecdsa ? _math.Verify(Key, digest, ecdsa) : Task.FromResult(false);
}
