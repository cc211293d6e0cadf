using System.Security.Cryptography;
using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Schemes;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Primitives;

namespace ScmsSim.Simulation.Tests.Support;

/// <summary>Answers each operation at once, on BouncyCastle, so that a test can call one party with one message.</summary>
internal sealed class PlainArithmetic(Curve curve) : IArithmetic
{
    public Curve Curve => curve;

    public Task<Point> TimesG(Scalar k) => Task.FromResult(curve.MultiplyBase(k));

    public Task<Point> Times(Scalar k, Point p) => Task.FromResult(curve.Multiply(k, p));

    public Task<Point> Add(Point p, Point q) => Task.FromResult(curve.Add(p, q));

    public Task<Point> Decode(CurvePoint point) => Task.FromResult(point.ToPoint(curve) ?? default);

    public Task<byte[]> Digest(byte[] data, Certificate signer) =>
        Task.FromResult(SHA256.HashData([.. SHA256.HashData(data), .. signer.Hash.Span]));

    public Task<EcdsaSignature> Sign(Scalar key, byte[] digest) => Task.FromResult(Ecdsa.Sign(curve, key, digest));

    public Task<bool> Verify(Point key, byte[] digest, EcdsaSignature signature) =>
        Task.FromResult(Ecdsa.Verify(curve, key, digest, signature));

    public Task<bool> Verify(ImplicitKey key, byte[] digest, EcdsaSignature signature) =>
        Verify(Ecqv.ReconstructPublicKey(curve, key.Hash, key.ReconstructionValue, key.IssuerKey), digest, signature);
}
