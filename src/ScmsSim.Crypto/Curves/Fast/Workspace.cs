namespace ScmsSim.Crypto.Curves.Fast;

/// <summary>The odd multiples of one point: entry e of a window is (2e + 1)·2^(width·window) times it.</summary>
internal sealed record Multiples(PointTable Table, int Width)
{
    public int EntriesInWindow => 1 << (Width - 1);
}

/// <summary>One thread's buffers, and the ways of multiplying into its batch.</summary>
internal sealed class Workspace<T>(Curve curve, Field<T> arithmetic)
    where T : unmanaged, ILanes<T>
{
    /// <summary>Keys that share an inversion. More would no longer fit a core's second-level cache.</summary>
    public const int Capacity = 2048;

    /// <summary>The window for a point whose table serves one multiplication.</summary>
    private const int PointWidth = 5, PointEntries = 1 << (PointWidth - 1);

    private readonly SignedDigits _digits = new(Capacity);

    public PointBatch<T> Batch { get; } = new(arithmetic, Capacity);

    public LaneRoots<T> Roots => field ??= new(arithmetic);

    private PointTable PointTables => field ??= new(Capacity * PointEntries);

    private Point[] Doubles => field ??= new Point[Capacity];

    /// <summary>Starts the batch at k times a tabled point, for each k.</summary>
    public void Multiply(ReadOnlySpan<Scalar> scalars, Multiples multiples)
    {
        _digits.Recode(scalars, curve.Scalars.Value, multiples.Width);
        Batch.Entries.Pick(multiples.Table, first: 0, stride: 0, _digits, window: 0);
        Batch.StartAtEntries();
        AddWindows(multiples, from: 1);
    }

    /// <summary>Adds k times a tabled point, for each k.</summary>
    public void MultiplyAndAdd(ReadOnlySpan<Scalar> scalars, Multiples multiples)
    {
        _digits.Recode(scalars, curve.Scalars.Value, multiples.Width);
        AddWindows(multiples, from: 0);
    }

    /// <summary>Starts the batch at k·P, for each k and P.</summary>
    public void Multiply(ReadOnlySpan<Scalar> scalars, ReadOnlySpan<Point> points)
    {
        var doubles = Doubles.AsSpan(0, points.Length);
        Batch.Load(points);
        Batch.Start();
        Batch.Double();
        Batch.Store(doubles);
        FillProgressions(points, doubles, PointEntries, PointTables);

        int top = SignedDigits.Windows(PointWidth) - 1;
        _digits.Recode(scalars, curve.Scalars.Value, PointWidth);
        Batch.Entries.Pick(PointTables, first: 0, PointEntries, _digits, top);
        Batch.StartAtEntries();
        Batch.BeginJacobian();
        for (int window = top - 1; window >= 0; window--)
        {
            Batch.Entries.Pick(PointTables, first: 0, PointEntries, _digits, window);
            Batch.ShiftAndAddEntries(PointWidth);
        }

        Batch.EndJacobian();
    }

    /// <summary>Writes start + e·step for each key and each e below <paramref name="length"/>, key after key.</summary>
    public void FillProgressions(ReadOnlySpan<Point> starts, ReadOnlySpan<Point> steps, int length, PointTable table)
    {
        Batch.Load(starts);
        Batch.Start();
        Batch.Scatter(table.Words, length);
        Batch.Load(steps);
        for (int entry = 1; entry < length; entry++)
        {
            Batch.Add();
            Batch.Scatter(table.Words.AsSpan(entry * Limbs.Count), length);
        }
    }

    private void AddWindows(Multiples multiples, int from)
    {
        for (int window = from; window < SignedDigits.Windows(multiples.Width); window++)
        {
            Batch.Entries.Pick(multiples.Table, window * multiples.EntriesInWindow, stride: 0, _digits, window);
            Batch.AddEntries();
        }
    }
}
