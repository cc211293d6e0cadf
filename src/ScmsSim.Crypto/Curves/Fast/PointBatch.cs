using System.Runtime.CompilerServices;

namespace ScmsSim.Crypto.Curves.Fast;

/// <summary>
/// An affine accumulator and an operand for each key of a batch. A step adds or doubles them all with one shared inversion
/// (Montgomery's trick), at six or seven multiplications a key. A key that meets a case outside the formulas (P + P, P − P,
/// infinity) is marked as spoiled and carries harmless garbage from then on. For one thread at a time.
/// </summary>
internal sealed class PointBatch<T>(Field<T> field, int capacity)
    where T : unmanaged, ILanes<T>
{
    private readonly ElementArray<T> _x = new(capacity / Lanes);
    private readonly ElementArray<T> _y = new(capacity / Lanes);
    private readonly ElementArray<T> _operands = new(capacity / Lanes);
    private readonly ElementArray<T> _rises = new(capacity / Lanes);
    private readonly ElementArray<T> _runs = new(capacity / Lanes);
    private readonly ElementArray<T> _scratch = new(4);
    private readonly LaneInverter<T> _inverter = new(field);
    private readonly Jacobian<T> _jacobian = new(field);
    private readonly bool[] _spoiled = new bool[capacity];
    private int _count;
    private int _vectors;

    private enum Operand
    {
        Itself,
        Loaded,
        Entry,

        /// <summary>No step: the runs are the Z of Jacobian points, and the rises become their inverses.</summary>
        None,
    }

    /// <summary>What <see cref="StartAtEntries"/> and <see cref="AddEntries"/> take.</summary>
    public Entries Entries { get; } = new(capacity);

    /// <summary>The keys whose results must be computed some other way.</summary>
    public ReadOnlySpan<bool> Spoiled => _spoiled.AsSpan(0, _count);

    private static int Lanes => ElementArray<T>.Lanes;

    public void Begin(int count)
    {
        (_count, _vectors) = (count, (count + Lanes - 1) / Lanes);
        _spoiled.AsSpan(0, count).Clear();
    }

    /// <summary>Makes these points the operands.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(ReadOnlySpan<Point> points)
    {
        for (int key = 0; key < _count; key++)
        {
            _spoiled[key] |= points[key].IsInfinity;
            Limbs.Split(points[key].X, points[key].Y, _operands.Lane(key), Lanes);
        }

        FillSpareLanes();
        ref Element<T> x = ref _scratch[0], y = ref _scratch[1];
        for (int v = 0; v < _vectors; v++)
        {
            field.Unpack(ref x, ref y, _operands[v], negate: default);
            field.ToMontgomery(ref x, x);
            field.ToMontgomery(ref y, y);
            Pack(ref _operands[v], x, y);
        }
    }

    /// <summary>Writes each accumulator to a table, as entry <c>key·stride</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scatter(Span<ulong> table, int stride)
    {
        for (int key = 0; key < _count; key++)
        {
            Span<ulong> x = _x.Lane(key), y = _y.Lane(key), entry = table.Slice(key * stride * Limbs.Count, Limbs.Count);
            for (int k = 0; k < Limbs.Count; k++)
            {
                entry[k] = x[k * Lanes] | (y[k * Lanes] << 32);
            }
        }
    }

    /// <summary>Sets the accumulators to the operands.</summary>
    public void Start()
    {
        for (int v = 0; v < _vectors; v++)
        {
            field.Unpack(ref _x[v], ref _y[v], _operands[v], negate: default);
        }
    }

    public void StartAtEntries()
    {
        for (int v = 0; v < _vectors; v++)
        {
            var negate = Entries.Gather(v, ref _scratch[0]);
            field.Unpack(ref _x[v], ref _y[v], _scratch[0], negate);
        }
    }

    public void Add() => Step(Operand.Loaded);

    public void AddEntries() => Step(Operand.Entry);

    public void Double() => Step(Operand.Itself);

    /// <summary>Until <see cref="EndJacobian"/>, only <see cref="ShiftAndAddEntries"/> may be called.</summary>
    public void BeginJacobian()
    {
        for (int v = 0; v < _vectors; v++)
        {
            _jacobian.Start(ref _y[v], ref _runs[v]);
        }
    }

    /// <summary>Multiplies each accumulator by 2^bits, and adds its entry.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ShiftAndAddEntries(int bits)
    {
        for (int v = 0; v < _vectors; v++)
        {
            var negate = Entries.Gather(v, ref _scratch[0]);
            _jacobian.Double(ref _x[v], ref _y[v], ref _runs[v], bits);
            _jacobian.Add(ref _x[v], ref _y[v], ref _runs[v], _scratch[0], negate);
        }
    }

    public void EndJacobian()
    {
        ref var inverse = ref _scratch[0];
        while (!InvertRuns(Operand.None, ref inverse))
        {
            SpoilZeroRuns(Operand.None);
        }

        for (int v = _vectors - 1; v >= 0; v--)
        {
            field.Multiply(ref _rises[v], _rises[v], inverse);
            field.Multiply(ref inverse, _runs[v], inverse);
            _jacobian.Finish(ref _x[v], ref _y[v], _rises[v]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Store(Span<Point> results)
    {
        Span<UInt256> x = stackalloc UInt256[Lanes], y = stackalloc UInt256[Lanes];
        for (int v = 0; v < _vectors; v++)
        {
            _inverter.Read(_x[v], x);
            _inverter.Read(_y[v], y);
            for (int lane = 0, key = v * Lanes; lane < Lanes && key < _count; lane++, key++)
            {
                // A spoiled key's place is left alone, since it may still hold the input.
                if (!_spoiled[key])
                {
                    results[key] = new(x[lane], y[lane]);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Pack(ref Element<T> packed, in Element<T> x, in Element<T> y)
    {
        for (int k = 0; k < Limbs.Count; k++)
        {
            packed[k] = x[k] + (y[k] << 32);
        }
    }

    /// <summary>λ = rise / run; then x3 = λ² − x1 − x2 and y3 = λ·(x1 − x3) − y1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step(Operand operand)
    {
        Span<Element<T>> x = _x.Elements, y = _y.Elements, rises = _rises.Elements, runs = _runs.Elements;
        ref Element<T> inverse = ref _scratch[0], slope = ref _scratch[1], x3 = ref _scratch[2], width = ref _scratch[3];
        while (!InvertRuns(operand, ref inverse))
        {
            SpoilZeroRuns(operand);
        }

        // Going backward, the inverse is that of the product of the runs up to and with this one.
        for (int v = _vectors - 1; v >= 0; v--)
        {
            field.Multiply(ref slope, rises[v], inverse);
            field.Multiply(ref inverse, runs[v], inverse);
            field.SquareAndSubtract(ref x3, slope, runs[v]);
            field.Subtract(ref width, x[v], x3);
            x[v] = x3;
            field.MultiplyAndSubtract(ref y[v], slope, width, y[v]);
        }
    }

    /// <summary>Multiplies each rise by all the runs before it, and inverts the product of all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool InvertRuns(Operand operand, ref Element<T> product)
    {
        Span<Element<T>> x = _x.Elements, y = _y.Elements, rises = _rises.Elements, runs = _runs.Elements;
        ref Element<T> rise = ref _scratch[1], entry = ref _scratch[2];
        product = field.One;
        for (int v = 0; v < _vectors; v++)
        {
            switch (operand)
            {
                case Operand.Itself:
                    field.Tangent(ref rise, ref runs[v], x[v], y[v]);
                    break;
                case Operand.Loaded:
                    field.Chord(ref rise, ref runs[v], x[v], y[v], _operands[v], negate: default);
                    break;
                case Operand.None:
                    rise = field.One;
                    break;
                default:
                    var negate = Entries.Gather(v, ref entry);
                    field.Chord(ref rise, ref runs[v], x[v], y[v], entry, negate);
                    break;
            }

            field.Multiply(ref rises[v], product, rise);
            field.Multiply(ref product, product, runs[v]);
        }

        return _inverter.TryInvert(ref product);
    }

    /// <summary>Finds the lanes that made the shared product zero, and nudges each off its zero.</summary>
    private void SpoilZeroRuns(Operand operand)
    {
        Span<UInt256> runs = stackalloc UInt256[Lanes];
        for (int v = 0; v < _vectors; v++)
        {
            _inverter.Read(_runs[v], runs);
            for (int lane = 0; lane < Lanes; lane++)
            {
                if (runs[lane].IsZero)
                {
                    _spoiled[(v * Lanes) + lane] = true;
                    var source = operand switch { Operand.Itself => _y, Operand.None => _runs, _ => _x };
                    source.Lane((v * Lanes) + lane)[0] ^= 1;
                }
            }
        }
    }

    /// <summary>The lanes past the last key repeat it, so that they meet no exception of their own.</summary>
    private void FillSpareLanes()
    {
        var last = _operands.Lane(_count - 1);
        for (int spare = 1; _count - 1 + spare < _vectors * Lanes; spare++)
        {
            for (int k = 0; k < Limbs.Count; k++)
            {
                last[(k * Lanes) + spare] = last[k * Lanes];
            }
        }
    }
}
