namespace ScmsSim.Crypto.Curves;

/// <summary>
/// Point arithmetic on batches. All spans of one call have the same length, and results may overwrite an input.
/// Engines may be shared between threads. No engine is constant-time: they serve simulation, not key storage.
/// </summary>
public interface ICurveEngine
{
    /// <summary>The curve that all scalars and points belong to.</summary>
    Curve Curve { get; }

    /// <summary>A batch length that is efficient and still takes only a fraction of a second. Any length works.</summary>
    int BatchSize { get; }

    /// <summary>results[k] = scalars[k]·G.</summary>
    void MultiplyBase(ReadOnlySpan<Scalar> scalars, Span<Point> results);

    /// <summary>results[k] = scalars[k]·G + addends[k].</summary>
    void MultiplyBaseAndAdd(ReadOnlySpan<Scalar> scalars, ReadOnlySpan<Point> addends, Span<Point> results);

    /// <summary>results[k] = scalars[k]·points[k].</summary>
    void Multiply(ReadOnlySpan<Scalar> scalars, ReadOnlySpan<Point> points, Span<Point> results);

    /// <summary>results[k] = points[k] + addends[k].</summary>
    void Add(ReadOnlySpan<Point> points, ReadOnlySpan<Point> addends, Span<Point> results);
}

internal static class Batch
{
    public static void RequireSameLength(params ReadOnlySpan<int> lengths)
    {
        if (lengths.ContainsAnyExcept(lengths[0]))
        {
            throw new ArgumentException($"The spans of a batch must have one length, not {string.Join(", ", lengths.ToArray())}.");
        }
    }
}
