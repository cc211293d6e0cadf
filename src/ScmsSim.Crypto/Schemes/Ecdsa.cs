using Org.BouncyCastle.Crypto.Digests;
using Org.BouncyCastle.Crypto.Parameters;
using Org.BouncyCastle.Crypto.Signers;
using Org.BouncyCastle.Math;
using Org.BouncyCastle.Math.EC;
using Org.BouncyCastle.Math.EC.Multiplier;
using Org.BouncyCastle.Security;
using ScmsSim.Crypto.Curves;

namespace ScmsSim.Crypto.Schemes;

/// <summary>An ECDSA signature on a 256-bit curve.</summary>
/// <param name="R">r, in 32 bytes, big-endian.</param>
/// <param name="S">s, in 32 bytes, big-endian.</param>
public sealed record EcdsaSignature(ReadOnlyMemory<byte> R, ReadOnlyMemory<byte> S);

/// <summary>BouncyCastle's ECDSA with the nonces of RFC 6979, so that a key and a digest always give the same bytes.</summary>
public static class Ecdsa
{
    /// <summary>Signs a SHA-256 digest.</summary>
    public static EcdsaSignature Sign(Curve curve, in Scalar key, ReadOnlySpan<byte> digest) =>
        Sign(new ECDsaSigner(new HMacDsaKCalculator(new Sha256Digest())), curve, key, digest.ToArray());

    /// <summary>Gives the same signatures as single calls, with every k·G from one call of the engine.</summary>
    public static EcdsaSignature[] Sign(ICurveEngine engine, ReadOnlySpan<Scalar> keys, ReadOnlySpan<byte[]> digests)
    {
        Batch.RequireSameLength(keys.Length, digests.Length);
        var calculator = new HMacDsaKCalculator(new Sha256Digest());
        var nonces = new Scalar[keys.Length];
        for (int k = 0; k < keys.Length; k++)
        {
            calculator.Init(engine.Curve.Domain.N, keys[k].Value.ToBigInteger(), digests[k]);
            nonces[k] = new(UInt256.From(calculator.NextK()));
        }

        var points = new Point[keys.Length];
        engine.MultiplyBase(nonces, points);
        var signatures = new EcdsaSignature[keys.Length];
        for (int k = 0; k < keys.Length; k++)
        {
            var nonce = new PreparedNonce(nonces[k].Value.ToBigInteger(), engine.Curve.ToBouncyCastle(points[k]));
            signatures[k] = Sign(new PreparedSigner(nonce), engine.Curve, keys[k], digests[k]);
        }

        return signatures;
    }

    /// <summary>Checks a signature on BouncyCastle. <see cref="EcdsaVerifier"/> is faster.</summary>
    public static bool Verify(Curve curve, in Point key, ReadOnlySpan<byte> digest, EcdsaSignature signature)
    {
        if (!curve.Contains(key))
        {
            return false;
        }

        var signer = new ECDsaSigner();
        signer.Init(forSigning: false, new ECPublicKeyParameters(curve.ToBouncyCastle(key), curve.Domain));
        return signer.VerifySignature(digest.ToArray(), new BigInteger(1, signature.R.Span), new BigInteger(1, signature.S.Span));
    }

    private static EcdsaSignature Sign(ECDsaSigner signer, Curve curve, in Scalar key, byte[] digest)
    {
        signer.Init(forSigning: true, new ECPrivateKeyParameters(key.Value.ToBigInteger(), curve.Domain));
        var pair = signer.GenerateSignature(digest);
        return new(UInt256.From(pair[0]).ToBytes(), UInt256.From(pair[1]).ToBytes());
    }

    private sealed class PreparedSigner(PreparedNonce nonce) : ECDsaSigner(nonce)
    {
        protected override ECMultiplier CreateBasePointMultiplier() => nonce;
    }

    /// <summary>Hands the signer a k, and the k·G already computed for it.</summary>
    private sealed class PreparedNonce(BigInteger nonce, ECPoint point) : IDsaKCalculator, ECMultiplier
    {
        private bool _used;

        public bool IsDeterministic => true;

        public void Init(BigInteger n, SecureRandom random) => throw new NotSupportedException();

        public void Init(BigInteger n, BigInteger d, byte[] message) => _used = false;

        public BigInteger NextK()
        {
            // The signer asks again only when r or s is zero, which has probability 2^-255.
            var k = _used ? throw new InvalidOperationException("The nonce gave a zero in the signature.") : nonce;
            _used = true;
            return k;
        }

        public ECPoint Multiply(ECPoint p, BigInteger k) => point;
    }
}
