using System.Collections.Concurrent;
using Org.BouncyCastle.Math;

namespace ScmsSim.Crypto.Curves.Fast;

/// <summary>The fast engine at one vector width. BouncyCastle redoes the rare key that a <see cref="PointBatch{T}"/> spoils.</summary>
internal sealed class LaneEngine<T> : ICurveEngine
    where T : unmanaged, ILanes<T>
{
    /// <summary>Keys that share an inversion. More would no longer fit a core's second-level cache.</summary>
    private const int Chunk = 2048;

    /// <summary>The window for a point other than G, whose table serves one multiplication.</summary>
    private const int PointWidth = 4, PointEntries = 1 << (PointWidth - 1);

    private readonly Field<T> _field;
    private readonly int _width;
    private readonly ConcurrentQueue<Workspace> _idle = [];

    /// <summary>Packed points: entry e of a window is (2e + 1)·2^(width·window)·G.</summary>
    private readonly ulong[] _table;

    public LaneEngine(Curve curve, int width)
    {
        (Curve, _field, _width) = (curve, new(curve), width);
        _table = BuildTable();
    }

    private enum Operation
    {
        MultiplyBase,
        MultiplyBaseAndAdd,
        Multiply,
        Add,
    }

    public Curve Curve { get; }

    public int BatchSize => 2 * Chunk;

    private int Entries => 1 << (_width - 1);

    public void MultiplyBase(ReadOnlySpan<Scalar> scalars, Span<Point> results)
    {
        Batch.RequireSameLength(scalars.Length, results.Length);
        Run(Operation.MultiplyBase, scalars, [], [], results);
    }

    public void MultiplyBaseAndAdd(ReadOnlySpan<Scalar> scalars, ReadOnlySpan<Point> addends, Span<Point> results)
    {
        Batch.RequireSameLength(scalars.Length, addends.Length, results.Length);
        Run(Operation.MultiplyBaseAndAdd, scalars, [], addends, results);
    }

    public void Multiply(ReadOnlySpan<Scalar> scalars, ReadOnlySpan<Point> points, Span<Point> results)
    {
        Batch.RequireSameLength(scalars.Length, points.Length, results.Length);
        Run(Operation.Multiply, scalars, points, [], results);
    }

    public void Add(ReadOnlySpan<Point> points, ReadOnlySpan<Point> addends, Span<Point> results)
    {
        Batch.RequireSameLength(points.Length, addends.Length, results.Length);
        Run(Operation.Add, [], points, addends, results);
    }

    /// <summary>Writes start + e·step for each key and each e below <paramref name="length"/>, key after key.</summary>
    private static void FillProgressions(
        PointBatch<T> batch, ReadOnlySpan<Point> starts, ReadOnlySpan<Point> steps, int length, Span<ulong> table)
    {
        batch.Load(starts);
        batch.Start();
        batch.Scatter(table, length);
        batch.Load(steps);
        for (int entry = 1; entry < length; entry++)
        {
            batch.Add();
            batch.Scatter(table[(entry * Limbs.Count)..], length);
        }
    }

    private static ReadOnlySpan<TItem> Part<TItem>(ReadOnlySpan<TItem> items, int first, int count) =>
        items.IsEmpty ? items : items.Slice(first, count);

    /// <summary>Each result is a first term, which the operation selects, plus an addend where there are addends.</summary>
    private void Run(
        Operation operation,
        ReadOnlySpan<Scalar> allScalars,
        ReadOnlySpan<Point> allPoints,
        ReadOnlySpan<Point> allAddends,
        Span<Point> results)
    {
        var workspace = _idle.TryDequeue(out var idle) ? idle : new Workspace(_field);
        var batch = workspace.Batch;
        for (int first = 0; first < results.Length; first += Chunk)
        {
            int count = Math.Min(Chunk, results.Length - first);
            var scalars = Part(allScalars, first, count);
            ReadOnlySpan<Point> points = Part(allPoints, first, count), addends = Part(allAddends, first, count);
            batch.Begin(count);
            switch (operation)
            {
                case Operation.Add:
                    batch.Load(points);
                    batch.Start();
                    break;
                case Operation.Multiply:
                    MultiplyPoints(workspace, scalars, points);
                    break;
                default:
                    SumTableEntries(workspace, scalars);
                    break;
            }

            if (!addends.IsEmpty)
            {
                batch.Load(addends);
                batch.Add();
            }

            batch.Store(results[first..]);
            for (int key = batch.Spoiled.IndexOf(true); key >= 0 && key < count; key++)
            {
                if (batch.Spoiled[key])
                {
                    var term = scalars.IsEmpty ? points[key] : points.IsEmpty
                        ? Curve.MultiplyBase(scalars[key])
                        : Curve.Multiply(scalars[key], points[key]);
                    results[first + key] = addends.IsEmpty ? term : Curve.Add(term, addends[key]);
                }
            }
        }

        _idle.Enqueue(workspace);
    }

    private void SumTableEntries(Workspace workspace, ReadOnlySpan<Scalar> scalars)
    {
        workspace.Digits.Recode(scalars, Curve.Scalars.Value, _width);
        workspace.Gather(_table, window: 0, stride: 0, scalars.Length);
        workspace.Batch.Start();
        for (int window = 1; window < SignedDigits.Windows(_width); window++)
        {
            workspace.Gather(_table.AsSpan(window * Entries * Limbs.Count), window, stride: 0, scalars.Length);
            workspace.Batch.Add();
        }
    }

    private void MultiplyPoints(Workspace workspace, ReadOnlySpan<Scalar> scalars, ReadOnlySpan<Point> points)
    {
        var (batch, table) = (workspace.Batch, workspace.PointTables);
        var doubles = workspace.Doubles.AsSpan(0, points.Length);
        batch.Load(points);
        batch.Start();
        batch.Double();
        batch.Store(doubles);
        FillProgressions(batch, points, doubles, PointEntries, table);

        int top = SignedDigits.Windows(PointWidth) - 1;
        workspace.Digits.Recode(scalars, Curve.Scalars.Value, PointWidth);
        workspace.Gather(table, top, PointEntries, points.Length);
        batch.Start();
        for (int window = top - 1; window >= 0; window--)
        {
            for (int bit = 0; bit < PointWidth; bit++)
            {
                batch.Double();
            }

            workspace.Gather(table, window, PointEntries, points.Length);
            batch.Add();
        }
    }

    /// <summary>Cuts each window's odd multiples into runs, and walks all runs at once from their first points.</summary>
    private ulong[] BuildTable()
    {
        int length = Math.Min(Entries, 256), runs = SignedDigits.Windows(_width) * Entries / length;
        var multiples = new Scalar[2 * runs];
        for (int run = 0; run < runs; run++)
        {
            var (window, entry) = Math.DivRem(run * length, Entries);
            multiples[run] = Multiple((2 * entry) + 1, window);
            multiples[runs + run] = Multiple(2, window);
        }

        var points = new Point[multiples.Length];
        Array.Fill(points, Curve.Generator);
        Multiply(multiples, points, points);

        ulong[] table = new ulong[runs * length * Limbs.Count];
        _idle.TryPeek(out var workspace);
        workspace!.Batch.Begin(runs);
        FillProgressions(workspace.Batch, points.AsSpan(0, runs), points.AsSpan(runs), length, table);
        return table;

        Scalar Multiple(int factor, int window) =>
            new(UInt256.From(BigInteger.ValueOf(factor).ShiftLeft(_width * window).Mod(Curve.Domain.N)));
    }

    /// <summary>One thread's buffers.</summary>
    private sealed class Workspace(Field<T> arithmetic)
    {
        private readonly int[] _window = new int[Chunk];

        public PointBatch<T> Batch { get; } = new(arithmetic, Chunk);

        public SignedDigits Digits { get; } = new(Chunk);

        public ulong[] PointTables => field ??= new ulong[Chunk * PointEntries * Limbs.Count];

        public Point[] Doubles => field ??= new Point[Chunk];

        public void Gather(ReadOnlySpan<ulong> table, int window, int stride, int count)
        {
            Digits.Read(window, _window.AsSpan(0, count));
            Batch.Gather(table, _window.AsSpan(0, count), stride);
        }
    }
}
