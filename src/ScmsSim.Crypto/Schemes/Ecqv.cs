using ScmsSim.Crypto.Curves;

namespace ScmsSim.Crypto.Schemes;

/// <summary>The public key e·R + Q of an implicit certificate, before anyone has computed it.</summary>
/// <param name="Hash">e, the certificate's hash.</param>
/// <param name="ReconstructionValue">R, the point in the certificate.</param>
/// <param name="IssuerKey">Q, the issuer's public key.</param>
public readonly record struct ImplicitKey(Scalar Hash, Point ReconstructionValue, Point IssuerKey);

/// <summary>
/// The algebra of implicit certificates (SEC 4). The issuer draws k and certifies R = B + k·G. The caller supplies e, the
/// certificate's hash, since IEEE 1609.2 and SEC 4 define it differently.
/// </summary>
public static class Ecqv
{
    /// <summary>The issuer's side: r = e·k + d, where d is the issuer's private key.</summary>
    public static Scalar PrivateKeyContribution(Curve curve, in Scalar e, in Scalar k, in Scalar issuerKey) =>
        curve.Add(curve.Multiply(e, k), issuerKey);

    /// <summary>The holder's side: e·b + r.</summary>
    public static Scalar ReconstructPrivateKey(Curve curve, in Scalar e, in Scalar requestKey, in Scalar contribution) =>
        curve.Add(curve.Multiply(e, requestKey), contribution);

    /// <summary>Anyone's side: e·R + Q, where Q is the issuer's public key.</summary>
    public static Point ReconstructPublicKey(Curve curve, in Scalar e, in Point reconstructionValue, in Point issuerKey) =>
        curve.Add(curve.Multiply(e, reconstructionValue), issuerKey);

    /// <summary>e[k]·R[k] + Q for a batch of certificates from one issuer.</summary>
    public static Point[] ReconstructPublicKeys(
        ICurveEngine engine, ReadOnlySpan<Scalar> e, ReadOnlySpan<Point> reconstructionValues, in Point issuerKey)
    {
        Point[] keys = new Point[e.Length], issuer = new Point[e.Length];
        Array.Fill(issuer, issuerKey);
        engine.Multiply(e, reconstructionValues, keys);
        engine.Add(keys, issuer, keys);
        return keys;
    }

    /// <summary>Reconstructs each key, and then verifies under it.</summary>
    internal static void ReconstructAndVerify(
        ICurveEngine engine,
        ReadOnlySpan<ImplicitKey> keys,
        ReadOnlySpan<byte[]> digests,
        ReadOnlySpan<EcdsaSignature> signatures,
        Span<bool> results)
    {
        var hashes = new Scalar[keys.Length];
        Point[] points = new Point[keys.Length], issuers = new Point[keys.Length];
        for (int k = 0; k < keys.Length; k++)
        {
            // Any other key stays at infinity, under which nothing verifies.
            if (engine.Curve.Contains(keys[k].ReconstructionValue) && engine.Curve.Contains(keys[k].IssuerKey))
            {
                (hashes[k], points[k], issuers[k]) = keys[k];
            }
        }

        engine.Multiply(hashes, points, points);
        engine.Add(points, issuers, points);
        engine.Verify(points, digests, signatures, results);
    }
}
