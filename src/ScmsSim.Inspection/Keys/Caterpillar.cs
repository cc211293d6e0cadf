using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves;
using ScmsSim.Inspection.Keys;
using ScmsSim.Simulation;

namespace ScmsSim.Inspection;

/// <summary>A valid caterpillar key. The private half is there when it was given, and is never printed.</summary>
public sealed class Caterpillar
{
    private Caterpillar(Curve curve, CaterpillarPublicKey publicKey, CaterpillarPrivateKey? privateKey = null)
    {
        Curve = curve;
        PublicKey = publicKey;
        PrivateKey = privateKey;
    }

    internal Curve Curve { get; }

    internal CaterpillarPublicKey PublicKey { get; }

    internal CaterpillarPrivateKey? PrivateKey { get; }

    /// <summary>Takes the private key a.</summary>
    /// <param name="key">The key.</param>
    /// <param name="curve">Its curve. By default that is the one that its file names, and else nistP256.</param>
    /// <exception cref="InputException">It is no private key on that curve.</exception>
    public static Caterpillar FromPrivateKey(GivenKey key, Curve? curve = null)
    {
        curve = CurveOf(key, KeyKind.Private, curve);
        return Of(curve, GivenKey.Validated(() => curve.ParsePrivateKey(key.ToPrivateKey())));
    }

    /// <summary>Takes the public key A. Mistakes in the sum a + f cannot be diagnosed from it.</summary>
    /// <param name="key">The key.</param>
    /// <param name="curve">Its curve. By default that is the one that its file names, and else nistP256.</param>
    /// <exception cref="InputException">It is no public key on that curve.</exception>
    public static Caterpillar FromPublicKey(GivenKey key, Curve? curve = null)
    {
        curve = CurveOf(key, KeyKind.Public, curve);
        byte[] point = key.Bytes is [var first, .. var rest] ? [Points.AsSec1Form(first), .. rest] : [];
        bool IsOn(Curve candidate) => Points.On(candidate, point) is not null;
        if (!IsOn(curve) && Curve.All.FirstOrDefault(IsOn) is { } home)
        {
            throw new InputException($"The point is not on {curve}. If it is a key on {home}, use --curve {home}.");
        }

        return new(curve, new(GivenKey.Validated(() => curve.ParsePoint(point))));
    }

    /// <summary>The public key in hex.</summary>
    public override string ToString() => PublicKey.Value.ToString();

    internal static Caterpillar Of(Curve curve, Scalar privateKey) => new(curve, new(curve.MultiplyBase(privateKey)), new(privateKey));

    internal void Deconstruct(out Curve curve, out CaterpillarPublicKey publicKey, out CaterpillarPrivateKey? privateKey) =>
        (curve, publicKey, privateKey) = (Curve, PublicKey, PrivateKey);

    /// <summary>The same bytes as a key on another curve, or null where they are none.</summary>
    internal Caterpillar? On(Curve other) => PrivateKey is { } a
        ? Of(other, other.Reduce(a.Value.Reveal()))
        : Points.On(other, PublicKey.Value.ToCompressed()) is { } point ? new(other, new(point)) : null;

    /// <summary>−A, which has the same x and the other y.</summary>
    internal Caterpillar Negated() =>
        new(Curve, new(Curve.Opposite(PublicKey.Value)), PrivateKey is { } a ? new(Curve.Negate(a.Value)) : null);

    private static Curve CurveOf(GivenKey key, KeyKind wanted, Curve? chosen)
    {
        ArgumentNullException.ThrowIfNull(key);
        if (key.Kind is { } kind && kind != wanted)
        {
            string name = kind == KeyKind.Private ? "private" : "public";
            throw new InputException($"This is a {name} key. Give it with --{name}-key.");
        }

        var curve = chosen ?? key.Curve ?? Curve.NistP256;
        if (key.Curve is not null && key.Curve != curve)
        {
            throw new InputException($"The key's file says {key.Curve}, but --curve says {curve}. Leave out --curve, or use another key.");
        }

        return curve;
    }
}
