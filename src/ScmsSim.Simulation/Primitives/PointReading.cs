using ScmsSim.Crypto.Curves;
using ScmsSim.Ieee1609.Structures;
using static ScmsSim.Ieee1609.Rules.Checks;

namespace ScmsSim.Simulation.Primitives;

/// <summary>Takes points out of messages, and refuses any that is not on the deployment's curve.</summary>
internal static class PointReading
{
    public static Task<Point> ReadPoint(this IArithmetic math, VerificationKeyIndicator indicator)
    {
        if (indicator is VerificationKeyIndicator.ReconstructionValue value)
        {
            return math.ReadPoint(value.Point);
        }

        return math.ReadPoint(Expect<VerificationKeyIndicator.VerificationKey>(indicator, "A key is of an unknown kind.").Key);
    }

    public static Task<Point> ReadPoint(this IArithmetic math, PublicKey key)
    {
        var ecc = Expect<PublicKey.Ecc>(key, "A key is of an unknown kind.");
        Require(ecc.Curve == math.Curve.ToId(), "A key is for another curve.");
        return math.ReadPoint(ecc.Point);
    }

    public static async Task<Point> ReadPoint(this IArithmetic math, CurvePoint encoded)
    {
        var point = await math.Decode(encoded);
        Require(!point.IsInfinity, "A key is not a point on the curve.");
        return point;
    }
}
