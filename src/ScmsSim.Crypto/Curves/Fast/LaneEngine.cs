using System.Collections.Concurrent;
using Org.BouncyCastle.Math;

namespace ScmsSim.Crypto.Curves.Fast;

/// <summary>The fast engine's point arithmetic, whatever the width of its vectors.</summary>
internal interface ILaneEngine : ICurveEngine
{
    /// <summary>results[k] = u1[k]·G + u2[k]·keys[k].</summary>
    void MultiplyTwo(ReadOnlySpan<Scalar> u1, ReadOnlySpan<Scalar> u2, ReadOnlySpan<Point> keys, Span<Point> results);

    bool IsPrepared(in Point key);

    /// <summary>
    /// points[k] = u1[k]·G + u2[k]·key + u3[k]·points[k], for a prepared key. The last two terms are added first. Where that sum is
    /// the point at infinity, or any other step is out of the ordinary, the result is the point at infinity.
    /// </summary>
    void MultiplyThree(ReadOnlySpan<Scalar> u1, ReadOnlySpan<Scalar> u2, in Point key, ReadOnlySpan<Scalar> u3, Span<Point> points);
}

/// <summary>The fast engine at one vector width. BouncyCastle redoes the rare key that a <see cref="PointBatch{T}"/> spoils.</summary>
internal sealed class LaneEngine<T> : ILaneEngine
    where T : unmanaged, ILanes<T>
{
    private const int Chunk = Workspace<T>.Capacity;

    /// <summary>A key's table serves far fewer multiplications than G's, and several must share the cache.</summary>
    private const int WidestForKeys = 10;

    private readonly Field<T> _field;
    private readonly ConcurrentQueue<Workspace<T>> _idle = [];
    private readonly Multiples _ofGenerator;
    private readonly ConcurrentDictionary<Point, Multiples> _ofKeys = [];

    public LaneEngine(Curve curve, int width)
    {
        Curve = curve;
        _field = new(curve);
        _ofGenerator = Tabulate(curve.Generator, width);
    }

    public Curve Curve { get; }

    public int BatchSize => 2 * Chunk;

    public void MultiplyBase(ReadOnlySpan<Scalar> scalars, Span<Point> results)
    {
        Batch.RequireSameLength(scalars.Length, results.Length);
        Run(new() { OfGenerator = scalars }, results);
    }

    public void MultiplyBaseAndAdd(ReadOnlySpan<Scalar> scalars, ReadOnlySpan<Point> addends, Span<Point> results)
    {
        Batch.RequireSameLength(scalars.Length, addends.Length, results.Length);
        Run(new() { OfGenerator = scalars, Addends = addends }, results);
    }

    public void Multiply(ReadOnlySpan<Scalar> scalars, ReadOnlySpan<Point> points, Span<Point> results)
    {
        Batch.RequireSameLength(scalars.Length, points.Length, results.Length);
        Run(new() { OfPoints = scalars, Points = points }, results);
    }

    public void MultiplyTwo(ReadOnlySpan<Scalar> u1, ReadOnlySpan<Scalar> u2, ReadOnlySpan<Point> keys, Span<Point> results)
    {
        Batch.RequireSameLength(u1.Length, u2.Length, keys.Length, results.Length);
        Run(new() { OfGenerator = u1, OfPoints = u2, Points = keys }, results);
    }

    public bool IsPrepared(in Point key) => _ofKeys.ContainsKey(key);

    public void MultiplyThree(ReadOnlySpan<Scalar> u1, ReadOnlySpan<Scalar> u2, in Point key, ReadOnlySpan<Scalar> u3, Span<Point> points)
    {
        Batch.RequireSameLength(u1.Length, u2.Length, u3.Length, points.Length);
        var workspace = Borrow();
        for (int first = 0; first < points.Length; first += Chunk)
        {
            int count = Math.Min(Chunk, points.Length - first);
            var chunk = points.Slice(first, count);
            workspace.Batch.Begin(count);
            workspace.Multiply(u3.Slice(first, count), chunk);
            workspace.MultiplyAndAdd(u2.Slice(first, count), _ofKeys[key]);
            workspace.MultiplyAndAdd(u1.Slice(first, count), _ofGenerator);
            chunk.Clear();
            workspace.Batch.Store(chunk);
        }

        _idle.Enqueue(workspace);
    }

    public void Add(ReadOnlySpan<Point> points, ReadOnlySpan<Point> addends, Span<Point> results)
    {
        Batch.RequireSameLength(points.Length, addends.Length, results.Length);
        Run(new() { Points = points, Addends = addends }, results);
    }

    public void Decompress(ReadOnlySpan<byte> compressed, Span<Point> results)
    {
        Batch.RequireSameLength(compressed.Length, results.Length * Point.CompressedLength);
        var workspace = Borrow();
        workspace.Roots.Decompress(compressed, results);
        _idle.Enqueue(workspace);
    }

    public void Prepare(in Point key)
    {
        if (Curve.Contains(key) && !_ofKeys.ContainsKey(key))
        {
            _ofKeys.TryAdd(key, Tabulate(key, Math.Min(_ofGenerator.Width, WidestForKeys)));
        }
    }

    private Workspace<T> Borrow() => _idle.TryDequeue(out var idle) ? idle : new(Curve, _field);

    private void Run(Terms all, Span<Point> results)
    {
        var workspace = Borrow();
        var batch = workspace.Batch;
        for (int first = 0; first < results.Length; first += Chunk)
        {
            int count = Math.Min(Chunk, results.Length - first);
            var terms = all.Slice(first, count);
            batch.Begin(count);
            Sum(workspace, terms);
            batch.Store(results[first..]);
            for (int key = batch.Spoiled.IndexOf(true); key >= 0 && key < count; key++)
            {
                if (batch.Spoiled[key])
                {
                    results[first + key] = terms.SumOnBouncyCastle(Curve, key);
                }
            }
        }

        _idle.Enqueue(workspace);
    }

    private void Sum(Workspace<T> workspace, Terms terms)
    {
        if (terms.Points.IsEmpty)
        {
            workspace.Multiply(terms.OfGenerator, _ofGenerator);
        }
        else if (terms.OfPoints.IsEmpty)
        {
            workspace.Batch.Load(terms.Points);
            workspace.Batch.Start();
        }
        else if (SharedTable(terms.Points) is { } multiples)
        {
            workspace.Multiply(terms.OfPoints, multiples);
        }
        else
        {
            workspace.Multiply(terms.OfPoints, terms.Points);
        }

        if (!terms.Points.IsEmpty && !terms.OfGenerator.IsEmpty)
        {
            workspace.MultiplyAndAdd(terms.OfGenerator, _ofGenerator);
        }

        if (!terms.Addends.IsEmpty)
        {
            workspace.Batch.Load(terms.Addends);
            workspace.Batch.Add();
        }
    }

    /// <summary>The table of a prepared key, if every point is that key.</summary>
    private Multiples? SharedTable(ReadOnlySpan<Point> points) =>
        _ofKeys.TryGetValue(points[0], out var multiples) && !points.ContainsAnyExcept(points[0]) ? multiples : null;

    /// <summary>Cuts each window's odd multiples into runs, and walks all runs at once from their first points.</summary>
    private Multiples Tabulate(in Point point, int width)
    {
        int entries = 1 << (width - 1), length = Math.Min(entries, 256), runs = SignedDigits.Windows(width) * entries / length;
        var factors = new Scalar[2 * runs];
        for (int run = 0; run < runs; run++)
        {
            var (window, entry) = Math.DivRem(run * length, entries);
            factors[run] = Factor((2 * entry) + 1, window);
            factors[runs + run] = Factor(2, window);
        }

        var points = new Point[factors.Length];
        Array.Fill(points, point);
        Multiply(factors, points, points);

        var table = new PointTable(runs * length);
        var workspace = Borrow();
        workspace.Batch.Begin(runs);
        workspace.FillProgressions(points.AsSpan(0, runs), points.AsSpan(runs), length, table);
        _idle.Enqueue(workspace);
        return new(table, width);

        Scalar Factor(int odd, int window) => new(UInt256.From(BigInteger.ValueOf(odd).ShiftLeft(width * window).Mod(Curve.Domain.N)));
    }

    /// <summary>Each result is OfGenerator·G + OfPoints·Points + Addends. An empty span is left out of that.</summary>
    private readonly ref struct Terms
    {
        public ReadOnlySpan<Scalar> OfGenerator { get; init; }

        public ReadOnlySpan<Scalar> OfPoints { get; init; }

        public ReadOnlySpan<Point> Points { get; init; }

        public ReadOnlySpan<Point> Addends { get; init; }

        public Terms Slice(int first, int count) => new()
        {
            OfGenerator = Part(OfGenerator, first, count),
            OfPoints = Part(OfPoints, first, count),
            Points = Part(Points, first, count),
            Addends = Part(Addends, first, count),
        };

        public Point SumOnBouncyCastle(Curve curve, int key)
        {
            var sum = Points.IsEmpty ? default : Points[key];
            sum = OfPoints.IsEmpty ? sum : curve.Multiply(OfPoints[key], sum);
            sum = OfGenerator.IsEmpty ? sum : curve.Add(sum, curve.MultiplyBase(OfGenerator[key]));
            return Addends.IsEmpty ? sum : curve.Add(sum, Addends[key]);
        }

        private static ReadOnlySpan<TItem> Part<TItem>(ReadOnlySpan<TItem> items, int first, int count) =>
            items.IsEmpty ? items : items.Slice(first, count);
    }
}
