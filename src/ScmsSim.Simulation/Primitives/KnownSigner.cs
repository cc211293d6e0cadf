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

    /// <summary>Checks that this signer issued a certificate, and finds the holder's key.</summary>
    public async Task<KnownSigner> Vouch(Certificate issued)
    {
        Require(issued.NamesIssuer(Certificate), "The certificate names another issuer.");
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

    public async Task<bool> Signed(SignedData message) =>
        Certificate.Equals(message.Signer.Certificate())
        && await Verifies(message.TbsData.Digest(Certificate), message.Signature);

    public async Task<bool> Signed(SignedCertificateRequest request) =>
        Certificate.Equals(request.Signer.Certificate())
        && await Verifies(request.TbsRequest.Digest(Certificate), request.Signature);

    private Task<bool> Verifies(byte[] digest, Signature? signature) =>
        signature?.ToEcdsa(_math.Curve) is { } ecdsa ? _math.Verify(Key, digest, ecdsa) : Task.FromResult(false);
}
