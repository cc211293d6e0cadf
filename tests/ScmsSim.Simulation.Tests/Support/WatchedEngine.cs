using ScmsSim.Crypto.Curves;

namespace ScmsSim.Simulation.Tests.Support;

/// <summary>An engine that notes its batches, and can be made to go wrong.</summary>
internal sealed class WatchedEngine(ICurveEngine inner) : ICurveEngine
{
    public List<int> Batches { get; } = [];

    public int Multiplications { get; private set; }

    /// <summary>The call of <see cref="Multiply"/>, counted from 1, whose first result is wrong.</summary>
    public int? WrongMultiplication { get; init; }

    public Curve Curve => inner.Curve;

    public int BatchSize => inner.BatchSize;

    public void MultiplyBase(ReadOnlySpan<Scalar> scalars, Span<Point> results)
    {
        Batches.Add(scalars.Length);
        inner.MultiplyBase(scalars, results);
    }

    public void MultiplyBaseAndAdd(ReadOnlySpan<Scalar> scalars, ReadOnlySpan<Point> addends, Span<Point> results) =>
        inner.MultiplyBaseAndAdd(scalars, addends, results);

    public void Multiply(ReadOnlySpan<Scalar> scalars, ReadOnlySpan<Point> points, Span<Point> results)
    {
        inner.Multiply(scalars, points, results);
        if (++Multiplications == WrongMultiplication)
        {
            results[0] = Curve.Generator;
        }
    }

    public void Add(ReadOnlySpan<Point> points, ReadOnlySpan<Point> addends, Span<Point> results) => inner.Add(points, addends, results);
}
