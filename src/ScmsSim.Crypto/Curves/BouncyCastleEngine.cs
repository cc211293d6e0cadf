using Org.BouncyCastle.Math.EC;

namespace ScmsSim.Crypto.Curves;

/// <summary>The reference engine: BouncyCastle's arithmetic, with one inversion shared by each batch.</summary>
/// <param name="curve">The curve to work on.</param>
public sealed class BouncyCastleEngine(Curve curve) : ICurveEngine
{
    /// <inheritdoc/>
    public Curve Curve => curve;

    /// <inheritdoc/>
    public int BatchSize => 64;

    /// <inheritdoc/>
    public void MultiplyBase(ReadOnlySpan<Scalar> scalars, Span<Point> results)
    {
        var points = Allocate(results.Length, scalars.Length);
        for (int k = 0; k < points.Length; k++)
        {
            points[k] = curve.Comb(scalars[k]);
        }

        Finish(points, results);
    }

    /// <inheritdoc/>
    public void MultiplyBaseAndAdd(ReadOnlySpan<Scalar> scalars, ReadOnlySpan<Point> addends, Span<Point> results)
    {
        var points = Allocate(results.Length, scalars.Length, addends.Length);
        for (int k = 0; k < points.Length; k++)
        {
            points[k] = curve.Comb(scalars[k]).Add(curve.ToBouncyCastle(addends[k]));
        }

        Finish(points, results);
    }

    /// <inheritdoc/>
    public void Multiply(ReadOnlySpan<Scalar> scalars, ReadOnlySpan<Point> points, Span<Point> results)
    {
        var products = Allocate(results.Length, scalars.Length, points.Length);
        for (int k = 0; k < products.Length; k++)
        {
            products[k] = curve.ToBouncyCastle(points[k]).Multiply(scalars[k].Value.ToBigInteger());
        }

        Finish(products, results);
    }

    /// <inheritdoc/>
    public void Add(ReadOnlySpan<Point> points, ReadOnlySpan<Point> addends, Span<Point> results)
    {
        var sums = Allocate(results.Length, points.Length, addends.Length);
        for (int k = 0; k < sums.Length; k++)
        {
            sums[k] = curve.ToBouncyCastle(points[k]).Add(curve.ToBouncyCastle(addends[k]));
        }

        Finish(sums, results);
    }

    private static ECPoint[] Allocate(params ReadOnlySpan<int> lengths)
    {
        Batch.RequireSameLength(lengths);
        return new ECPoint[lengths[0]];
    }

    private void Finish(ECPoint[] points, Span<Point> results)
    {
        curve.Domain.Curve.NormalizeAll(points);
        for (int k = 0; k < points.Length; k++)
        {
            results[k] = Curve.FromBouncyCastle(points[k]);
        }
    }
}
