using System.Security.Cryptography;
using ScmsSim.Crypto.Curves;

namespace ScmsSim.Crypto.Schemes;

/// <summary>
/// Checks signatures under one public key with .NET's ECDSA, which is several times faster than BouncyCastle's, and with
/// BouncyCastle's where the system lacks the curve. Not safe for use by two threads at once.
/// </summary>
public sealed class EcdsaVerifier : IDisposable
{
    private static readonly Lazy<bool> HasBrainpool = new(ProbeBrainpool);
    private readonly Curve _curve;
    private readonly Point _key;
    private readonly ECDsa? _system;

    /// <summary>Loads the key, which costs more than one verification.</summary>
    public EcdsaVerifier(Curve curve, in Point key)
    {
        (_curve, _key) = (curve, key);
        _system = !key.IsInfinity && (curve == Curve.NistP256 || HasBrainpool.Value) ? Load(curve, key) : null;
    }

    /// <summary>Whether <paramref name="signature"/> signs <paramref name="digest"/>.</summary>
    public bool Verify(ReadOnlySpan<byte> digest, EcdsaSignature signature) =>
        _system?.VerifyHash(digest, [.. signature.R.Span, .. signature.S.Span]) ?? Ecdsa.Verify(_curve, _key, digest, signature);

    /// <inheritdoc/>
    public void Dispose() => _system?.Dispose();

    private static ECDsa Load(Curve curve, in Point key) => ECDsa.Create(new ECParameters
    {
        Curve = curve == Curve.NistP256 ? ECCurve.NamedCurves.nistP256 : ECCurve.NamedCurves.brainpoolP256r1,
        Q = new ECPoint { X = key.X.ToBytes(), Y = key.Y.ToBytes() },
    });

    private static bool ProbeBrainpool()
    {
        try
        {
            Load(Curve.BrainpoolP256r1, Curve.BrainpoolP256r1.Generator).Dispose();
            return true;
        }
        catch (Exception error) when (error is PlatformNotSupportedException or CryptographicException)
        {
            return false;
        }
    }
}
