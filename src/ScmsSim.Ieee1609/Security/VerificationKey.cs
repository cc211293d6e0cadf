using Org.BouncyCastle.Asn1.X9;
using Org.BouncyCastle.Crypto.EC;
using Org.BouncyCastle.Crypto.Parameters;
using Org.BouncyCastle.Crypto.Signers;
using Org.BouncyCastle.Math;
using Org.BouncyCastle.Math.EC;
using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Ieee1609.Security;

/// <summary>A valid public key on any of the four ECDSA curves of IEEE 1609.2, on BouncyCastle.</summary>
internal sealed record VerificationKey(CurveId Curve, ECPoint Point)
{
    private static readonly Lazy<ECDomainParameters>[] Domains =
    [
        .. new[] { "secp256r1", "brainpoolP256r1", "brainpoolP384r1", "secp384r1" }.Select(name =>
            new Lazy<ECDomainParameters>(() => new(CustomNamedCurves.GetByName(name) ?? ECNamedCurveTable.GetByName(name)))),
    ];

    /// <summary>For an implicit certificate's key: gives the key that a program gets if it drops e's last bit.</summary>
    public Func<VerificationKey?>? WithShiftedE { get; private init; }

    /// <summary>The key, or null if the point is not on the curve.</summary>
    public static VerificationKey? Parse(CurveId curve, CurvePoint point)
    {
        try
        {
            return point.ToSec1() is { } bytes ? new(curve, Domains[(int)curve].Value.Curve.DecodePoint(bytes)) : null;
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    /// <summary>The key of an implicit certificate that this key issued: e·R + Q. Null if that is no valid key.</summary>
    public VerificationKey? Reconstruct(CurvePoint value, byte[] digest)
    {
        var e = new BigInteger(1, digest);
        return Reconstruct(value, e) is { } key ? key with { WithShiftedE = () => Reconstruct(value, e.ShiftRight(1)) } : null;
    }

    public bool Verifies(byte[] digest, Signature.Ecdsa signature)
    {
        var ecdsa = new ECDsaSigner();
        ecdsa.Init(forSigning: false, new ECPublicKeyParameters(Point, Domains[(int)Curve].Value));
        return signature.R.DropY() is CurvePoint.XOnly r
            && ecdsa.VerifySignature(digest, new BigInteger(1, r.X.Span), new BigInteger(1, signature.S.Span));
    }

    public PublicKey.Ecc ToWire() =>
        new(Curve, new CurvePoint.Compressed(Point.AffineYCoord.TestBitZero(), Point.AffineXCoord.GetEncoded()));

    private VerificationKey? Reconstruct(CurvePoint value, BigInteger e) =>
        Parse(Curve, value)?.Point.Multiply(e).Add(Point).Normalize() is { IsInfinity: false } key ? new(Curve, key) : null;
}
