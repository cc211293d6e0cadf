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
    /// <summary>Vectors that go through each stage together, so that the processor has independent work to overlap.</summary>
    private const int Block = 4;

    private readonly ElementArray<T> _x = new(capacity / Lanes);
    private readonly ElementArray<T> _y = new(capacity / Lanes);
    private readonly ElementArray<T> _operands = new(capacity / Lanes);
    private readonly ElementArray<T> _products = new((capacity / Lanes) + 1);
    private readonly ElementArray<T> _scratch = new(3 * Block);
    private readonly LaneInverter<T> _inverter = new(field);
    private readonly bool[] _spoiled = new bool[capacity];
    private int _count;
    private int _vectors;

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
            Field<T>.UnpackX(ref x, _operands[v]);
            field.UnpackY(ref y, _operands[v]);
            field.ToMontgomery(ref x, x);
            field.ToMontgomery(ref y, y);
            Pack(ref _operands[v], x, y);
        }
    }

    /// <summary>Makes table entries the operands: for each key, entry <c>key·stride + digit</c>, negated by the digit's sign bit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gather(ReadOnlySpan<ulong> table, ReadOnlySpan<int> digits, int stride)
    {
        Prefetch(table, digits, stride);
        var operands = _operands;
        for (int key = 0; key < digits.Length; key++)
        {
            var entry = table.Slice(((key * stride) + (digits[key] & int.MaxValue)) * Limbs.Count, Limbs.Count);
            var lane = operands.Lane(key)[..((8 * Lanes) + 1)];
            (lane[0], lane[Lanes], lane[2 * Lanes], lane[3 * Lanes]) = (entry[0], entry[1], entry[2], entry[3]);
            (lane[4 * Lanes], lane[5 * Lanes], lane[6 * Lanes], lane[7 * Lanes]) = (entry[4], entry[5], entry[6], entry[7]);
            lane[8 * Lanes] = entry[8] | ((ulong)(digits[key] & int.MinValue) & (1UL << 63));
        }

        FillSpareLanes();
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
            Field<T>.UnpackX(ref _x[v], _operands[v]);
            field.UnpackY(ref _y[v], _operands[v]);
            field.SubtractAndReduce(ref _y[v], _y[v], field.Zero, field.Zero);
        }
    }

    public void Add() => Step(doubling: false);

    public void Double() => Step(doubling: true);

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

    /// <summary>Touches each entry in a loop so short that many cache misses overlap. The result only keeps the loads alive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static ulong Prefetch(ReadOnlySpan<ulong> table, ReadOnlySpan<int> digits, int stride)
    {
        ulong sum = 0;
        for (int key = 0; key < digits.Length; key++)
        {
            int at = ((key * stride) + (digits[key] & int.MaxValue)) * Limbs.Count;
            sum += table[at] + table[at + Limbs.Count - 1];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Pack(ref Element<T> packed, in Element<T> x, in Element<T> y)
    {
        var half = T.Broadcast(1UL << 31);
        for (int k = 0; k < Limbs.Count; k++)
        {
            packed[k] = x[k] + ((y[k] + y[k]) * half);
        }
    }

    /// <summary>λ = (y2 − y1)/(x2 − x1), or (3·x1² + a)/(2·y1); then x3 = λ² − x1 − x2 and y3 = λ·(x1 − x3) − y1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step(bool doubling)
    {
        Span<Element<T>> x = _x.Elements, y = _y.Elements, products = _products.Elements;
        Span<Element<T>> slope =
            _scratch.Elements[..Block], x2 = _scratch.Elements.Slice(Block, Block), t = _scratch.Elements[(2 * Block)..];
        while (!InvertDenominators(doubling))
        {
            SpoilZeroDenominators(doubling);
        }

        ref var inverse = ref products[_vectors];
        for (int end = _vectors; end > 0; end -= Block)
        {
            int first = Math.Max(0, end - Block), size = end - first;
            for (int b = size - 1; b >= 0; b--)
            {
                Denominator(ref t[b], ref x2[b], first + b, doubling);
                field.Multiply(ref slope[b], inverse, products[first + b]);
                field.Multiply(ref inverse, inverse, t[b]);
                Numerator(ref t[b], first + b, doubling);
            }

            for (int b = 0; b < size; b++)
            {
                field.Multiply(ref slope[b], slope[b], t[b]);
            }

            for (int b = 0; b < size; b++)
            {
                field.Multiply(ref t[b], slope[b], slope[b]);
            }

            for (int b = 0; b < size; b++)
            {
                field.SubtractAndReduce(ref x2[b], t[b], x[first + b], x2[b]);
                field.Subtract(ref t[b], x[first + b], x2[b]);
                x[first + b] = x2[b];
            }

            for (int b = 0; b < size; b++)
            {
                field.Multiply(ref t[b], t[b], slope[b]);
            }

            for (int b = 0; b < size; b++)
            {
                field.SubtractAndReduce(ref y[first + b], t[b], y[first + b], field.Zero);
            }
        }
    }

    /// <summary>Leaves the product of the first v denominators at place v, except that the last product is inverted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool InvertDenominators(bool doubling)
    {
        var products = _products.Elements;
        ref Element<T> denominator = ref _scratch[0], x2 = ref _scratch[1];
        products[0] = field.One;
        for (int v = 0; v < _vectors; v++)
        {
            Denominator(ref denominator, ref x2, v, doubling);
            field.Multiply(ref products[v + 1], denominator, products[v]);
        }

        return _inverter.TryInvert(ref products[_vectors]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Denominator(ref Element<T> denominator, ref Element<T> x2, int v, bool doubling)
    {
        if (doubling)
        {
            x2 = _x[v];
            Field<T>.Add(ref denominator, _y[v], _y[v]);
        }
        else
        {
            Field<T>.UnpackX(ref x2, _operands[v]);
            field.Subtract(ref denominator, x2, _x[v]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Numerator(ref Element<T> numerator, int v, bool doubling)
    {
        if (doubling)
        {
            field.Multiply(ref numerator, _x[v], _x[v]);
            ref readonly var a = ref field.CurveA;
            for (int k = 0; k < Limbs.Count; k++)
            {
                numerator[k] += numerator[k] + numerator[k] + a[k];
            }
        }
        else
        {
            field.UnpackY(ref numerator, _operands[v]);
            field.Subtract(ref numerator, numerator, _y[v]);
        }
    }

    /// <summary>Finds the lanes that made the shared product zero, and nudges each off its zero.</summary>
    private void SpoilZeroDenominators(bool doubling)
    {
        Span<UInt256> denominators = stackalloc UInt256[Lanes];
        for (int v = 0; v < _vectors; v++)
        {
            Denominator(ref _scratch[0], ref _scratch[1], v, doubling);
            _inverter.Read(_scratch[0], denominators);
            for (int lane = 0; lane < Lanes; lane++)
            {
                if (denominators[lane].IsZero)
                {
                    _spoiled[(v * Lanes) + lane] = true;
                    (doubling ? _y : _x).Lane((v * Lanes) + lane)[0] ^= 1;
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
