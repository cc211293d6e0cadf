using ScmsSim.Crypto.Curves;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Simulation.Primitives;

/// <summary>A certificate with its private key, and all that one can sign with them.</summary>
internal sealed class Credential(IArithmetic math, Certificate certificate, Scalar key)
{
    public Certificate Certificate => certificate;

    public Scalar Key => key;

    public async Task<Certificate> Sign(ToBeSignedCertificate content)
    {
        byte[] digest = await math.Digest(content.EncodeForSigning(), certificate);
        var signature = await math.Sign(key, digest);
        return content.WithSignature(certificate, math.Curve, signature);
    }

    public async Task<SignedCertificateRequest> Sign(ScmsPdu request)
    {
        byte[] digest = await math.Digest(request.Encode(), certificate);
        var signature = await math.Sign(key, digest);
        return request.WithSignature(certificate, math.Curve, signature);
    }

    public async Task<SignedData> Sign(ToBeSignedData content)
    {
        byte[] digest = await math.Digest(content.EncodeForSigning(), certificate);
        var signature = await math.Sign(key, digest);
        return content.WithSignature(certificate, math.Curve, signature);
    }
}
