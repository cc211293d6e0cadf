using System.Runtime.Intrinsics.X86;
using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves.Fast;
using ScmsSim.Crypto.Kdfs;
using ScmsSim.Crypto.Lanes;
using ScmsSim.Crypto.Schemes;

namespace ScmsSim.Crypto.Curves;

/// <summary>
/// An engine for thousands of keys at once: one key in each vector lane, and affine additions that share an inversion.
/// <b>It is not constant-time:</b> its memory accesses and running time depend on the scalars. Use it to simulate and to
/// test, never for keys that protect anything.
/// </summary>
public sealed class FastEngine : ICurveEngine
{
    private readonly ILaneEngine _engine;
    private readonly LaneEcdsa _ecdsa;
    private readonly int _lanes;

    /// <summary>Builds a table of multiples of G, of 0.2 to 6 MB, on the widest vectors that the processor has.</summary>
    /// <param name="curve">The curve to work on.</param>
    /// <param name="expectedMultiplications">Sizes the table, so that a short job does not wait for a large one.</param>
    public FastEngine(Curve curve, long expectedMultiplications = long.MaxValue)
        : this(curve, Lanes.Vectors.Widths[0], expectedMultiplications switch { < 100 => 7, < 200_000 => 12, _ => 13 })
    {
    }

    internal FastEngine(Curve curve, int lanes, int windowWidth)
    {
        _lanes = lanes;
        _engine = lanes switch
        {
            8 => new LaneEngine<Lanes8>(curve, windowWidth),
            4 => new LaneEngine<Lanes4>(curve, windowWidth),
            2 => new LaneEngine<Lanes2>(curve, windowWidth),
            _ => new LaneEngine<Lanes1>(curve, windowWidth),
        };
        _ecdsa = new(_engine, lanes);
    }

    /// <summary>The vector instructions in use: "AVX-512", "AVX2", "SSE2", "NEON" or "none".</summary>
    public static string Vectors => Lanes.Vectors.Widths[0] switch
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

    /// <inheritdoc/>
    public void Decompress(ReadOnlySpan<byte> compressed, Span<Point> results) => _engine.Decompress(compressed, results);

    /// <inheritdoc/>
    public void Hash(ReadOnlySpan<byte[]> messages, Span<byte> digests) => LaneSha256.Hash(_lanes, messages, digests);

    /// <inheritdoc/>
    public void Sign(ReadOnlySpan<Scalar> keys, ReadOnlySpan<byte[]> digests, Span<EcdsaSignature> signatures) =>
        _ecdsa.Sign(keys, digests, signatures);

    /// <inheritdoc/>
    public void Verify(
        ReadOnlySpan<Point> keys, ReadOnlySpan<byte[]> digests, ReadOnlySpan<EcdsaSignature> signatures, Span<bool> results) =>
        _ecdsa.Verify(keys, digests, signatures, results);

    /// <inheritdoc/>
    public void VerifyImplicit(
        ReadOnlySpan<ImplicitKey> keys, ReadOnlySpan<byte[]> digests, ReadOnlySpan<EcdsaSignature> signatures, Span<bool> results)
    {
        if (!_ecdsa.TryVerifyImplicit(keys, digests, signatures, results))
        {
            Ecqv.ReconstructAndVerify(this, keys, digests, signatures, results);
        }
    }

    /// <inheritdoc/>
    public void Prepare(in Point key) => _engine.Prepare(key);

    /// <inheritdoc/>
    public BatchKdf Batched(Kdf kdf) => BatchKdf.Fast(kdf, _lanes);
}
