using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Schemes;
using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Simulation.Primitives;

/// <summary>
/// The costly work on a certificate, as a party asks for it: one operation at a time. A party awaits each answer, which
/// lets a run gather the same operation from many journeys and serve them together.
/// </summary>
internal interface IArithmetic
{
    Curve Curve { get; }

    /// <summary>k·G.</summary>
    Task<Point> TimesG(Scalar k);

    /// <summary>k·P.</summary>
    Task<Point> Times(Scalar k, Point p);

    /// <summary>P + Q.</summary>
    Task<Point> Add(Point p, Point q);

    /// <summary>The point that a message holds, or the point at infinity if it is not on the curve.</summary>
    Task<Point> Decode(CurvePoint point);

    /// <summary>What IEEE 1609.2 signs: H(H(data) ‖ H(the signer's certificate)), with SHA-256.</summary>
    Task<byte[]> Digest(byte[] data, Certificate signer);

    /// <summary>ECDSA, with the nonce of RFC 6979.</summary>
    Task<EcdsaSignature> Sign(Scalar key, byte[] digest);

    Task<bool> Verify(Point key, byte[] digest, EcdsaSignature signature);

    /// <summary>The same under the key e·R + D of an implicit certificate.</summary>
    Task<bool> Verify(ImplicitKey key, byte[] digest, EcdsaSignature signature);
}
