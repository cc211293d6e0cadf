using System.Collections.Concurrent;
using System.Security.Cryptography;
using ScmsSim.Crypto.Curves;

namespace ScmsSim.Crypto.Schemes;

/// <summary>The operating system's ECDSA, which may lack a curve, refuse a key or, as in a browser, not exist.</summary>
/// <param name="create">Loads a public key.</param>
internal sealed class SystemEcdsa(Func<ECParameters, ECDsa> create)
{
    /// <summary>A refusal is an exception, which is too slow to meet again for every key.</summary>
    private readonly ConcurrentDictionary<Curve, bool> _refused = new();

    public static SystemEcdsa Default { get; } = new(Create);

    public static bool IsRefusal(Exception error) => error is NotSupportedException or CryptographicException;

    /// <summary>The loaded key, or null once the system has refused a key on this curve.</summary>
    public ECDsa? TryLoad(Curve curve, in Point key)
    {
        if (_refused.ContainsKey(curve))
        {
            return null;
        }

        try
        {
            return create(new ECParameters
            {
                Curve = curve == Curve.NistP256 ? ECCurve.NamedCurves.nistP256 : ECCurve.NamedCurves.brainpoolP256r1,
                Q = new ECPoint { X = key.X.ToBytes(), Y = key.Y.ToBytes() },
            });
        }
        catch (Exception error) when (IsRefusal(error))
        {
            NoteRefusal(curve);
            return null;
        }
    }

    public void NoteRefusal(Curve curve) => _refused[curve] = true;

    private static ECDsa Create(ECParameters parameters)
    {
        if (OperatingSystem.IsBrowser())
        {
            throw new PlatformNotSupportedException("A browser has no ECDSA for .NET.");
        }

        return ECDsa.Create(parameters);
    }
}
