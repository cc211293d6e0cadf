using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves;

namespace ScmsSim.Simulation.Checking;

/// <summary>A caterpillar key on its curve. The private half is there when the user gave it.</summary>
internal sealed record Caterpillar(Curve Curve, CaterpillarPublicKey PublicKey, CaterpillarPrivateKey? PrivateKey = null)
{
    public static Caterpillar Of(Curve curve, Scalar privateKey) => new(curve, new(curve.MultiplyBase(privateKey)), new(privateKey));

    /// <summary>The point that these bytes encode, or null where the curve has none.</summary>
    public static Point? PointOn(Curve curve, ReadOnlySpan<byte> encoded)
    {
        try
        {
            return curve.ParsePoint(encoded);
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    /// <summary>The same bytes as a key on another curve, or null where they are none.</summary>
    public Caterpillar? On(Curve other) => PrivateKey is { } a
        ? Of(other, other.Reduce(a.Value.Reveal()))
        : PointOn(other, PublicKey.Value.ToCompressed()) is { } point ? new(other, new(point)) : null;

    /// <summary>−A, which has the same x and the other y.</summary>
    public Caterpillar Negated() =>
        new(Curve, new(Curve.Opposite(PublicKey.Value)), PrivateKey is { } a ? new(Curve.Negate(a.Value)) : null);
}
