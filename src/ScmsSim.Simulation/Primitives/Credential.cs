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
        var signature = await math.Sign(key, content.Digest(certificate));
        return content.WithSignature(certificate, math.Curve, signature);
    }

    public async Task<SignedCertificateRequest> Sign(ScmsPdu request)
    {
        var signature = await math.Sign(key, request.Digest(certificate));
        return request.WithSignature(certificate, math.Curve, signature);
    }

    public async Task<SignedData> Sign(ToBeSignedData content)
    {
        var signature = await math.Sign(key, content.Digest(certificate));
        return content.WithSignature(certificate, math.Curve, signature);
    }
}
