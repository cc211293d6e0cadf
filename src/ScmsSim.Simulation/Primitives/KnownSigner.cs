using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Schemes;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Simulation.Primitives;

/// <summary>A certificate whose key is loaded, to check what it signed. For one thread at a time.</summary>
internal sealed class KnownSigner(Curve curve, Certificate certificate, Point key) : IDisposable
{
    private readonly EcdsaVerifier _verifier = new(curve, key);

    /// <summary>Loads an explicit certificate that the caller already trusts.</summary>
    public static KnownSigner Of(Curve curve, Certificate certificate) =>
        certificate.ToBeSigned.VerifyKeyIndicator.ToPoint(curve) is { } key
            ? new(curve, certificate, key)
            : throw new ProtocolException($"Certificate {certificate} has no valid key.");

    /// <summary>Loads an authority's certificate after checking it against the root.</summary>
    public static KnownSigner UnderRoot(Curve curve, Certificate certificate, Certificate root)
    {
        using var anchor = Of(curve, root);
        ProtocolException.Unless(anchor.Signed(certificate), $"The root did not sign certificate {certificate}.");
        return Of(curve, certificate);
    }

    public bool Signed(SignedData message) =>
        certificate.Equals(message.Signer.Certificate()) && Verifies(message.TbsData.Digest(certificate), message.Signature);

    public bool Signed(SignedCertificateRequest request) =>
        certificate.Equals(request.Signer.Certificate()) && Verifies(request.TbsRequest.Digest(certificate), request.Signature);

    public bool Signed(Certificate issued) =>
        issued.NamesIssuer(certificate) && Verifies(issued.ToBeSigned.Digest(certificate), issued.Signature);

    /// <summary>
    /// The public key of each certificate, or null where this signer did not issue it. An explicit one has its signature
    /// checked. An implicit one has none: its key is e·R + Q, which only the rightful holder can match.
    /// </summary>
    public Point?[] KeysOf(ICurveEngine engine, IReadOnlyList<Certificate?> issued)
    {
        Point?[] keys = [.. issued.Select(CertifiedPoint)];
        int[] implicitOnes =
            [.. Enumerable.Range(0, keys.Length).Where(k => keys[k] is not null && issued[k]!.Type == CertificateType.Implicit)];
        Scalar[] hashes = [.. implicitOnes.Select(k => issued[k]!.ToBeSigned.EcqvHash(certificate, curve))];
        var reconstructed = Ecqv.ReconstructPublicKeys(engine, hashes, [.. implicitOnes.Select(k => keys[k]!.Value)], key);
        foreach (var (at, k) in implicitOnes.Index())
        {
            keys[k] = reconstructed[at];
        }

        return keys;
    }

    public void Dispose() => _verifier.Dispose();

    private Point? CertifiedPoint(Certificate? issued) =>
        issued is not null && (issued.Type == CertificateType.Implicit ? issued.NamesIssuer(certificate) : Signed(issued))
            ? issued.ToBeSigned.VerifyKeyIndicator.ToPoint(curve)
            : null;

    private bool Verifies(byte[] digest, Signature? signature) => signature?.ToEcdsa(curve) is { } ecdsa && _verifier.Verify(digest, ecdsa);
}
