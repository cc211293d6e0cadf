using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Kdfs;
using ScmsSim.Crypto.Schemes;

namespace ScmsSim.Playground;

/// <summary>
/// Keeps an engine's answers. The story repeats the run's curve operations, and a change to a scenario leaves many of them as they
/// were. In a browser each takes milliseconds.
/// </summary>
internal sealed class RememberingEngine(ICurveEngine engine) : ICurveEngine
{
    private readonly Memo<Scalar, Point> _multiplesOfG = new();
    private readonly Memo<(Scalar Factor, Point Addend), Point> _sums = new();
    private readonly Memo<(Scalar Factor, Point Point), Point> _multiples = new();
    private readonly Memo<string, Point> _points = new();
    private readonly Memo<(Scalar Key, string Digest), EcdsaSignature> _signatures = new();
    private readonly Memo<(Point Key, string Digest, string R, string S), bool> _verdicts = new();

    public Curve Curve => engine.Curve;

    public int BatchSize => engine.BatchSize;

    public void MultiplyBase(ReadOnlySpan<Scalar> scalars, Span<Point> results) =>
        _multiplesOfG.Answer(scalars.ToArray(), results, (missing, found) => engine.MultiplyBase(missing, found));

    public void MultiplyBaseAndAdd(ReadOnlySpan<Scalar> scalars, ReadOnlySpan<Point> addends, Span<Point> results) =>
        _sums.Answer(scalars.ToArray().Zip(addends.ToArray()), results, (missing, found) =>
            engine.MultiplyBaseAndAdd([.. missing.Select(one => one.Factor)], [.. missing.Select(one => one.Addend)], found));

    public void Multiply(ReadOnlySpan<Scalar> scalars, ReadOnlySpan<Point> points, Span<Point> results) =>
        _multiples.Answer(scalars.ToArray().Zip(points.ToArray()), results, (missing, found) =>
            engine.Multiply([.. missing.Select(one => one.Factor)], [.. missing.Select(one => one.Point)], found));

    public void Add(ReadOnlySpan<Point> points, ReadOnlySpan<Point> addends, Span<Point> results) => engine.Add(points, addends, results);

    public void Decompress(ReadOnlySpan<byte> compressed, Span<Point> results) =>
        _points.Answer(compressed.ToArray().Chunk(Point.CompressedLength).Select(one => Hex(one)), results, (missing, found) =>
            engine.Decompress(Bytes(string.Concat(missing)), found));

    public void Sign(ReadOnlySpan<Scalar> keys, ReadOnlySpan<byte[]> digests, Span<EcdsaSignature> signatures) =>
        _signatures.Answer(keys.ToArray().Zip(digests.ToArray().Select(digest => Hex(digest))), signatures, (missing, found) =>
            engine.Sign([.. missing.Select(one => one.Key)], [.. missing.Select(one => Bytes(one.Digest))], found));

    public void Verify(ReadOnlySpan<Point> keys, ReadOnlySpan<byte[]> digests, ReadOnlySpan<EcdsaSignature> signatures, Span<bool> results)
    {
        var claims = new (Point, string, string, string)[keys.Length];
        for (int k = 0; k < claims.Length; k++)
        {
            claims[k] = (keys[k], Hex(digests[k]), Hex(signatures[k].R.Span), Hex(signatures[k].S.Span));
        }

        _verdicts.Answer(claims, results, (missing, found) => engine.Verify(
            [.. missing.Select(one => one.Key)],
            [.. missing.Select(one => Bytes(one.Digest))],
            [.. missing.Select(one => new EcdsaSignature(Bytes(one.R), Bytes(one.S)))],
            found));
    }

    public BatchKdf Batched(Kdf kdf) => engine.Batched(kdf);

    /// <summary>Text compares by its content, and bytes do not.</summary>
    private static string Hex(ReadOnlySpan<byte> bytes) => Convert.ToHexString(bytes);

    private static byte[] Bytes(string hex) => Convert.FromHexString(hex);

    private sealed class Memo<TQuestion, TAnswer>
        where TQuestion : notnull
    {
        /// <summary>More than the largest run asks, and still only a few megabytes.</summary>
        private const int MostKept = 20_000;

        private readonly Dictionary<TQuestion, TAnswer> _known = [];

        /// <summary>Hands the new questions to <paramref name="work"/>, as one batch.</summary>
        public void Answer(IEnumerable<TQuestion> questions, Span<TAnswer> answers, Action<TQuestion[], TAnswer[]> work)
        {
            if (_known.Count > MostKept)
            {
                _known.Clear();
            }

            TQuestion[] all = [.. questions];
            TQuestion[] missing = [.. all.Where(question => !_known.ContainsKey(question))];
            var found = new TAnswer[missing.Length];
            if (missing.Length > 0)
            {
                work(missing, found);
            }

            for (int k = 0; k < missing.Length; k++)
            {
                _known[missing[k]] = found[k];
            }

            for (int k = 0; k < all.Length; k++)
            {
                answers[k] = _known[all[k]];
            }
        }
    }
}
