using System.Runtime.CompilerServices;
using Org.BouncyCastle.Math;

namespace ScmsSim.Crypto.Curves.Fast;

/// <summary>
/// Arithmetic mod a 256-bit prime p on every lane at once, in Montgomery form with R = 2^261.
/// An element is <em>tight</em> when its limbs are below 2^29 and its value below 1.5p, and <em>loose</em> when its limbs
/// are at most 2^31 and its value below 8p. Results may overwrite an input.
/// </summary>
internal sealed class Field<T>
    where T : unmanaged, ILanes<T>
{
    private const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
    private const int QuotientShift = 52;

    private readonly ElementArray<T> _constants = new((int)Constant.Count);
    private readonly bool _isP256;
    private readonly ulong _minusInverse;
    private readonly ulong _topReciprocal;

    public Field(Curve curve)
    {
        Prime = curve.Domain.Curve.Field.Characteristic;
        var r = BigInteger.One.ShiftLeft(Limbs.Count * Limbs.Bits);
        _isP256 = curve == Curve.NistP256;
        _minusInverse = (ulong)Prime.Negate().ModInverse(BigInteger.One.ShiftLeft(Limbs.Bits)).LongValue;
        _topReciprocal = (1UL << QuotientShift) / (Limb(Prime, Limbs.Count - 1) + 1);
        Set(Constant.Prime, Prime);
        Set(Constant.MinusPrime, r.Subtract(Prime));
        Set(Constant.One, r.Mod(Prime));
        Set(Constant.Half, r.ShiftRight(1).Mod(Prime));
        Set(Constant.PlainOne, BigInteger.One);
        Set(Constant.RSquared, r.Square().Mod(Prime));
        Set(Constant.CurveA, curve.Domain.Curve.A.ToBigInteger().Multiply(r).Mod(Prime));
        Set(Constant.MinusCurveB, curve.Domain.Curve.B.ToBigInteger().Negate().Multiply(r).Mod(Prime));

        // 2p, with each limb borrowing from the next so that it is at least the limb of any tight element.
        for (int k = 0; k < Limbs.Count; k++)
        {
            ulong borrowed = k < Limbs.Count - 1 ? 1UL << Limbs.Bits : 0, lent = k > 0 ? 1UL : 0;
            ulong bias = Limb(Prime.ShiftLeft(1), k) + borrowed - lent;
            _constants[(int)Constant.Bias][k] = T.Broadcast(bias);
            _constants[(int)Constant.LargeBias][k] = T.Broadcast(4 * bias);
        }
    }

    private enum Constant
    {
        Prime,
        MinusPrime,
        Bias,
        LargeBias,
        One,
        Half,
        PlainOne,
        RSquared,
        CurveA,
        MinusCurveB,
        Count,
    }

    public BigInteger Prime { get; }

    public ref readonly Element<T> One => ref _constants[(int)Constant.One];

    public ref readonly Element<T> Half => ref _constants[(int)Constant.Half];

    /// <summary>The coefficient a of the curve.</summary>
    public ref readonly Element<T> CurveA => ref _constants[(int)Constant.CurveA];

    /// <summary>r = a + b, limb by limb. Four tight elements add up to a loose one.</summary>
    [MethodImpl(Kernel)]
    public static void Add(ref Element<T> r, in Element<T> a, in Element<T> b)
    {
        for (int k = 0; k < Limbs.Count; k++)
        {
            r[k] = a[k] + b[k];
        }
    }

    /// <summary>The x and y of a packed point, both tight. y is negated in the lanes where <paramref name="negate"/> is all ones.</summary>
    [MethodImpl(Kernel)]
    public void Unpack(ref Element<T> x, ref Element<T> y, in Element<T> packed, T negate)
    {
        ref readonly var bias = ref _constants[(int)Constant.Bias];
        var mask = T.Broadcast(Limbs.Mask);
        for (int k = 0; k < Limbs.Count; k++)
        {
            var limb = packed[k] >> 32;
            x[k] = packed[k] & mask;
            y[k] = limb + ((bias[k] - limb - limb) & negate);
        }

        Multiply(ref y, y, One);
    }

    /// <summary>Twice that y, loose.</summary>
    [MethodImpl(Kernel)]
    public void UnpackTwiceY(ref Element<T> y, in Element<T> packed, T negate)
    {
        ref readonly var bias = ref _constants[(int)Constant.Bias];
        for (int k = 0; k < Limbs.Count; k++)
        {
            var limb = packed[k] >> 32;
            y[k] = (limb + ((bias[k] - limb - limb) & negate)) << 1;
        }
    }

    /// <summary>r = 2(a − b), for a tight a and b. It is below 7p, with limbs below 3·2^30, and fits only MultiplyAndSubtract.</summary>
    [MethodImpl(Kernel)]
    public void SubtractAndDouble(ref Element<T> r, in Element<T> a, in Element<T> b)
    {
        ref readonly var bias = ref _constants[(int)Constant.Bias];
        for (int k = 0; k < Limbs.Count; k++)
        {
            r[k] = (a[k] + bias[k] - b[k]) << 1;
        }
    }

    /// <summary>r = a − b, loose, for a tight a and b.</summary>
    [MethodImpl(Kernel)]
    public void Subtract(ref Element<T> r, in Element<T> a, in Element<T> b)
    {
        ref readonly var bias = ref _constants[(int)Constant.Bias];
        for (int k = 0; k < Limbs.Count; k++)
        {
            r[k] = a[k] + bias[k] - b[k];
        }
    }

    /// <summary>
    /// The slope from (x1, y1) to a packed point (x2, ±y2), as a loose rise and run. A product reads only the low half of each word,
    /// so the high halves of the run carry x1 + x2.
    /// </summary>
    [MethodImpl(Kernel)]
    public void Chord(ref Element<T> rise, ref Element<T> run, in Element<T> x1, in Element<T> y1, in Element<T> packed, T negate)
    {
        ref readonly var bias = ref _constants[(int)Constant.Bias];
        var mask = T.Broadcast(Limbs.Mask);
        for (int k = 0; k < Limbs.Count; k++)
        {
            T x2 = packed[k] & mask, y2 = packed[k] >> 32, b = bias[k], x = x1[k];
            rise[k] = y2 + ((b - y2 - y2) & negate) + b - y1[k];
            run[k] = x2 + b - x + ((x + x2) << 32);
        }
    }

    /// <summary>The same for the tangent at (x, y): a rise of 3x² + a, and a run of 2y that carries 2x.</summary>
    [MethodImpl(Kernel)]
    public void Tangent(ref Element<T> rise, ref Element<T> run, in Element<T> x, in Element<T> y)
    {
        Square(ref rise, x);
        ref readonly var a = ref CurveA;
        for (int k = 0; k < Limbs.Count; k++)
        {
            rise[k] += rise[k] + rise[k] + a[k];
            run[k] = y[k] + y[k] + (x[k] << 33);
        }
    }

    /// <summary>r = x³ + a·x + b, tight, for a tight x that r does not overwrite.</summary>
    public void CurveEquation(ref Element<T> r, in Element<T> x)
    {
        Square(ref r, x);
        Add(ref r, r, CurveA);
        MultiplyAndSubtract(ref r, r, x, _constants[(int)Constant.MinusCurveB]);
    }

    /// <summary>r = a·b / R, tight, where one factor is tight and the other at most loose.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Multiply(ref Element<T> r, in Element<T> a, in Element<T> b)
    {
        if (_isP256)
        {
            Multiply<SparsePrime, Plain>(ref r, a, b, a);
        }
        else
        {
            Multiply<AnyPrime, Plain>(ref r, a, b, a);
        }
    }

    /// <summary>r = a·b / R − c, tight. a has limbs below 2^29 and b below 3·2^30, both are below 8p, and c is tight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MultiplyAndSubtract(ref Element<T> r, in Element<T> a, in Element<T> b, in Element<T> c)
    {
        if (_isP256)
        {
            Multiply<SparsePrime, Minus>(ref r, a, b, c);
        }
        else
        {
            Multiply<AnyPrime, Minus>(ref r, a, b, c);
        }
    }

    /// <summary>r = a² / R, tight, where a is tight or the sum of two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Square(ref Element<T> r, in Element<T> a)
    {
        if (_isP256)
        {
            Square<SparsePrime, Plain>(ref r, a, a);
        }
        else
        {
            Square<AnyPrime, Plain>(ref r, a, a);
        }
    }

    /// <summary>r = a² / R − c, tight, for an a below 8p in 29-bit limbs. The high halves of c sum up to three tight elements.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SquareAndSubtract(ref Element<T> r, in Element<T> a, in Element<T> c)
    {
        if (_isP256)
        {
            Square<SparsePrime, MinusHigh>(ref r, a, c);
        }
        else
        {
            Square<AnyPrime, MinusHigh>(ref r, a, c);
        }
    }

    public void ToMontgomery(ref Element<T> r, in Element<T> a) => Multiply(ref r, a, _constants[(int)Constant.RSquared]);

    /// <summary>The result is below p, except that zero may come out as p.</summary>
    public void FromMontgomery(ref Element<T> r, in Element<T> a) => Multiply(ref r, a, _constants[(int)Constant.PlainOne]);

    private static ulong Limb(BigInteger value, int k) => (ulong)value.ShiftRight(k * Limbs.Bits).LongValue & Limbs.Mask;

    private void Set(Constant constant, BigInteger value)
    {
        for (int k = 0; k < Limbs.Count; k++)
        {
            _constants[(int)constant][k] = T.Broadcast(Limb(value, k));
        }
    }

    [MethodImpl(Kernel)]
    private void Multiply<TPrime, TEnding>(ref Element<T> r, in Element<T> a, in Element<T> b, in Element<T> c)
        where TPrime : struct
        where TEnding : struct
    {
        ref readonly var p = ref _constants[(int)Constant.Prime];
        var minusInverse = T.Broadcast(_minusInverse);
        T a0 = a[0], a1 = a[1], a2 = a[2], a3 = a[3], a4 = a[4], a5 = a[5], a6 = a[6], a7 = a[7], a8 = a[8];
        var t = default(Columns<T>);
        for (int k = 0; k < Limbs.Count; k++)
        {
            var word = b[k];
            t.AddLow(a0, a1, a2, word);
            t.AddMiddle(a3, a4, a5, word);
            t.AddHigh(a6, a7, a8, word);
            Divide<TPrime>(ref t, p, minusInverse);
        }

        Finish<TEnding>(ref r, t, c);
    }

    /// <summary>With a in three parts, a product of two different parts is taken once and doubled: 54 products, not 81.</summary>
    [MethodImpl(Kernel)]
    private void Square<TPrime, TEnding>(ref Element<T> r, in Element<T> a, in Element<T> c)
        where TPrime : struct
        where TEnding : struct
    {
        ref readonly var p = ref _constants[(int)Constant.Prime];
        var minusInverse = T.Broadcast(_minusInverse);
        T a0 = a[0], a1 = a[1], a2 = a[2], a3 = a[3], a4 = a[4], a5 = a[5], a6 = a[6], a7 = a[7], a8 = a[8];
        var t = default(Columns<T>);
        for (int k = 0; k < 3; k++)
        {
            T word = a[k], twice = word + word;
            t.AddLow(a0, a1, a2, word);
            t.AddMiddle(a3, a4, a5, twice);
            t.AddHigh(a6, a7, a8, twice);
            Divide<TPrime>(ref t, p, minusInverse);
        }

        for (int k = 3; k < 6; k++)
        {
            var word = a[k];
            t.AddMiddle(a3, a4, a5, word);
            t.AddHigh(a6, a7, a8, word + word);
            Divide<TPrime>(ref t, p, minusInverse);
        }

        for (int k = 6; k < Limbs.Count; k++)
        {
            t.AddHigh(a6, a7, a8, a[k]);
            Divide<TPrime>(ref t, p, minusInverse);
        }

        Finish<TEnding>(ref r, t, c);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Divide<TPrime>(ref Columns<T> t, in Element<T> p, T minusInverse)
        where TPrime : struct
    {
        if (typeof(TPrime) == typeof(SparsePrime))
        {
            t.DivideP256();
        }
        else
        {
            t.Divide(p, minusInverse);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Finish<TEnding>(ref Element<T> r, in Columns<T> t, in Element<T> c)
        where TEnding : struct
    {
        if (typeof(TEnding) == typeof(Plain))
        {
            t.Carry(ref r);
            return;
        }

        // The top limb gives a quotient that is at most one short, and short only where the remainder is tiny.
        const int Top = Limbs.Count - 1;
        int shift = typeof(TEnding) == typeof(MinusHigh) ? 32 : 0;
        ref readonly var bias = ref _constants[(int)Constant.LargeBias];
        var quotient = ((t.Top + bias[Top] - (c[Top] >> shift)) * T.Broadcast(_topReciprocal)) >> QuotientShift;
        t.SubtractAndCarry(ref r, c, shift, bias, quotient, _constants[(int)Constant.MinusPrime]);
    }

    private struct Plain;

    private struct Minus;

    private struct MinusHigh;

    private struct SparsePrime;

    private struct AnyPrime;
}
