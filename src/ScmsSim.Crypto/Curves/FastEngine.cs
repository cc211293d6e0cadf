using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using ScmsSim.Crypto.Curves.Fast;

namespace ScmsSim.Crypto.Curves;

/// <summary>
/// An engine for thousands of keys at once: one key in each vector lane, and affine additions that share an inversion.
/// <b>It is not constant-time:</b> its memory accesses and running time depend on the scalars. Use it to simulate and to
/// test, never for keys that protect anything.
/// </summary>
public sealed class FastEngine : ICurveEngine
{
    private readonly ICurveEngine _engine;

    /// <summary>Builds a table of multiples of G, of 0.2 to 3 MB, on the widest vectors that the processor has.</summary>
    /// <param name="curve">The curve to work on.</param>
    /// <param name="expectedMultiplications">Sizes the table, so that a short job does not wait for a large one.</param>
    public FastEngine(Curve curve, long expectedMultiplications = long.MaxValue)
        : this(curve, SupportedLanes[0], expectedMultiplications switch { < 10_000 => 7, < 100_000 => 10, _ => 12 })
    {
    }

    internal FastEngine(Curve curve, int lanes, int windowWidth) => _engine = lanes switch
    {
        8 => new LaneEngine<Lanes8>(curve, windowWidth),
        4 => new LaneEngine<Lanes4>(curve, windowWidth),
        2 => new LaneEngine<Lanes2>(curve, windowWidth),
        _ => new LaneEngine<Lanes1>(curve, windowWidth),
    };

    /// <summary>The vector instructions in use: "AVX-512", "AVX2", "SSE2", "NEON" or "none".</summary>
    public static string Vectors => SupportedLanes[0] switch
    {
        8 => "AVX-512",
        4 => "AVX2",
        2 => Sse2.IsSupported ? "SSE2" : "NEON",
        _ => "none",
    };

    /// <inheritdoc/>
    public Curve Curve => _engine.Curve;

    /// <inheritdoc/>
    public int BatchSize => _engine.BatchSize;

    /// <summary>Every vector width that this processor can run, widest first.</summary>
    internal static int[] SupportedLanes =>
        Avx512F.IsSupported ? [8, 4, 2, 1] : Avx2.IsSupported ? [4, 2, 1] : Sse2.IsSupported || AdvSimd.IsSupported ? [2, 1] : [1];

    /// <inheritdoc/>
    public void MultiplyBase(ReadOnlySpan<Scalar> scalars, Span<Point> results) => _engine.MultiplyBase(scalars, results);

    /// <inheritdoc/>
    public void MultiplyBaseAndAdd(ReadOnlySpan<Scalar> scalars, ReadOnlySpan<Point> addends, Span<Point> results) =>
        _engine.MultiplyBaseAndAdd(scalars, addends, results);

    /// <inheritdoc/>
    public void Multiply(ReadOnlySpan<Scalar> scalars, ReadOnlySpan<Point> points, Span<Point> results) =>
        _engine.Multiply(scalars, points, results);

    /// <inheritdoc/>
    public void Add(ReadOnlySpan<Point> points, ReadOnlySpan<Point> addends, Span<Point> results) => _engine.Add(points, addends, results);
}
