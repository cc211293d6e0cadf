using ScmsSim.Crypto.Curves;

namespace ScmsSim.Simulation.Running;

internal static class Engines
{
    /// <summary>An engine that is set up for about this many multiplications by G.</summary>
    public static ICurveEngine Create(this EngineKind kind, Curve curve, long multiplications) =>
        kind == EngineKind.Fast ? new FastEngine(curve, multiplications) : new BouncyCastleEngine(curve);

    /// <summary>Does one multiplication on each engine, so that a spare core can compile their code while the host starts.</summary>
    public static void Compile()
    {
        var (curve, points) = (Curve.NistP256, new Point[1]);
        Scalar[] one = [curve.DerivePrivateKey(new byte[48])];
        new FastEngine(curve, expectedMultiplications: 1).MultiplyBase(one, points);
        new BouncyCastleEngine(curve).MultiplyBase(one, points);
    }
}
