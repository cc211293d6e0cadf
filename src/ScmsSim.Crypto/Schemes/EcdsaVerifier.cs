using System.Security.Cryptography;
using ScmsSim.Crypto.Curves;

namespace ScmsSim.Crypto.Schemes;

/// <summary>
/// Checks signatures under one public key with .NET's ECDSA, which is several times faster than BouncyCastle's, and with
/// BouncyCastle's where the system lacks ECDSA or refuses the key. Not safe for use by two threads at once.
/// </summary>
public sealed class EcdsaVerifier : IDisposable
{
    private readonly Curve _curve;
    private readonly Point _key;
    private readonly SystemEcdsa _system;
    private ECDsa? _loaded;

    /// <summary>Loads the key, which costs more than one verification.</summary>
    public EcdsaVerifier(Curve curve, in Point key)
        : this(curve, key, SystemEcdsa.Default)
    {
    }

    internal EcdsaVerifier(Curve curve, in Point key, SystemEcdsa system)
    {
        _curve = curve;
        _key = key;
        _system = system;

        // The system would refuse a key off the curve, and so seem to lack the curve.
        _loaded = curve.Contains(key) ? system.TryLoad(curve, key) : null;
    }

    /// <summary>Whether <paramref name="signature"/> signs <paramref name="digest"/>.</summary>
    public bool Verify(ReadOnlySpan<byte> digest, EcdsaSignature signature)
    {
        if (_loaded is not null)
        {
            try
            {
                return _loaded.VerifyHash(digest, [.. signature.R.Span, .. signature.S.Span]);
            }
            catch (Exception error) when (SystemEcdsa.IsRefusal(error))
            {
                // A system may accept a key and refuse only its first use.
                _system.NoteRefusal(_curve);
                _loaded.Dispose();
                _loaded = null;
            }
        }

        return Ecdsa.Verify(_curve, _key, digest, signature);
    }

    /// <inheritdoc/>
    public void Dispose() => _loaded?.Dispose();
}
