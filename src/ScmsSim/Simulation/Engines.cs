using ScmsSim.Crypto.Curves;
using ScmsSim.Scenarios;

namespace ScmsSim.Simulation;

internal static class Engines
{
    /// <summary>An engine that is set up for about this many multiplications by G.</summary>
    public static ICurveEngine Create(this EngineKind kind, Curve curve, long multiplications) =>
        kind == EngineKind.Fast ? new FastEngine(curve, multiplications) : new BouncyCastleEngine(curve);
}
