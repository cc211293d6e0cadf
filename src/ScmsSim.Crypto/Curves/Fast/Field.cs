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
        Set(Constant.PlainOne, BigInteger.One);
        Set(Constant.RSquared, r.Square().Mod(Prime));
        Set(Constant.CurveA, curve.Domain.Curve.A.ToBigInteger().Multiply(r).Mod(Prime));

        // 2p, with each limb borrowing from the next so that it is at least the limb of any tight element.
        for (int k = 0; k < Limbs.Count; k++)
        {
            ulong borrowed = k < Limbs.Count - 1 ? 1UL << Limbs.Bits : 0, lent = k > 0 ? 1UL : 0;
            _constants[(int)Constant.Bias][k] = T.Broadcast(Limb(Prime.ShiftLeft(1), k) + borrowed - lent);
        }
    }

    private enum Constant
    {
        Zero,
        Prime,
        MinusPrime,
        Bias,
        One,
        PlainOne,
        RSquared,
        CurveA,
        Count,
    }

    public BigInteger Prime { get; }

    public ref readonly Element<T> Zero => ref _constants[(int)Constant.Zero];

    public ref readonly Element<T> One => ref _constants[(int)Constant.One];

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

    /// <summary>The x of a packed point, tight.</summary>
    [MethodImpl(Kernel)]
    public static void UnpackX(ref Element<T> x, in Element<T> packed)
    {
        var mask = T.Broadcast(Limbs.Mask);
        for (int k = 0; k < Limbs.Count; k++)
        {
            x[k] = packed[k] & mask;
        }
    }

    /// <summary>The y of a packed point, or 2p − y where the top bit of its last word is set. Limbs are below 2^30.</summary>
    [MethodImpl(Kernel)]
    public void UnpackY(ref Element<T> y, in Element<T> packed)
    {
        ref readonly var bias = ref _constants[(int)Constant.Bias];
        T mask = T.Broadcast(Limbs.Mask), negate = default(T) - (packed[Limbs.Count - 1] >> 63);
        for (int k = 0; k < Limbs.Count; k++)
        {
            var limb = (packed[k] >> 32) & mask;
            y[k] = limb + ((bias[k] - limb - limb) & negate);
        }
    }

    /// <summary>r = a − b, loose, for a tight b and an a that is tight or from <see cref="UnpackY"/>.</summary>
    [MethodImpl(Kernel)]
    public void Subtract(ref Element<T> r, in Element<T> a, in Element<T> b)
    {
        ref readonly var bias = ref _constants[(int)Constant.Bias];
        for (int k = 0; k < Limbs.Count; k++)
        {
            r[k] = a[k] + bias[k] - b[k];
        }
    }

    /// <summary>r = a − b − c, tight, for a loose a and tight b and c.</summary>
    [MethodImpl(Kernel)]
    public void SubtractAndReduce(ref Element<T> r, in Element<T> a, in Element<T> b, in Element<T> c)
    {
        const int Top = Limbs.Count - 1;
        ref readonly var bias = ref _constants[(int)Constant.Bias];
        ref readonly var minusPrime = ref _constants[(int)Constant.MinusPrime];

        // The top limb gives a quotient that is at most one short, and short only where the remainder is tiny.
        var quotient = ((a[Top] + bias[Top] + bias[Top] - b[Top] - c[Top]) * T.Broadcast(_topReciprocal)) >> QuotientShift;
        T mask = T.Broadcast(Limbs.Mask), carry = default;
        for (int k = 0; k < Limbs.Count; k++)
        {
            var limb = a[k] + bias[k] + bias[k] - b[k] - c[k] + (quotient * minusPrime[k]) + carry;
            r[k] = limb & mask;
            carry = limb >> Limbs.Bits;
        }
    }

    /// <summary>r = a·b / R, tight, where one factor is tight and the other at most loose.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Multiply(ref Element<T> r, in Element<T> a, in Element<T> b)
    {
        if (_isP256)
        {
            Multiply<SparsePrime>(ref r, a, b);
        }
        else
        {
            Multiply<AnyPrime>(ref r, a, b);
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

    /// <summary>
    /// Each round adds a·b[k] and the multiple m·p that clears the lowest limb, and shifts down one limb. A column collects
    /// nine products below 2^60 and nine below 2^58, so no carry is needed until the end.
    /// </summary>
    [MethodImpl(Kernel)]
    private void Multiply<TPrime>(ref Element<T> r, in Element<T> a, in Element<T> b)
        where TPrime : struct
    {
        ref readonly var p = ref _constants[(int)Constant.Prime];
        T mask = T.Broadcast(Limbs.Mask), minusInverse = T.Broadcast(_minusInverse);
        T t0 = default, t1 = default, t2 = default, t3 = default, t4 = default, t5 = default, t6 = default, t7 = default;
        for (int k = 0; k < Limbs.Count; k++)
        {
            T word = b[k], low = t0 + (a[0] * word);
            if (typeof(TPrime) == typeof(SparsePrime))
            {
                // P-256 is −1 mod 2^96, so m is the lowest limb itself, and p + 1 has only four limbs that are not zero.
                var m = low & mask;
                t0 = t1 + (a[1] * word) + (low >> Limbs.Bits);
                t1 = t2 + (a[2] * word);
                t2 = t3 + (a[3] * word) + (m * T.Broadcast(1 << 9));
                t3 = t4 + (a[4] * word);
                t4 = t5 + (a[5] * word);
                t5 = t6 + (a[6] * word) + (m * T.Broadcast(1 << 18));
                t6 = t7 + (a[7] * word) + (m * T.Broadcast(0xff << 21));
                t7 = (a[8] * word) + (m * T.Broadcast(0xffffff));
            }
            else
            {
                var m = (low * minusInverse) & mask;
                t0 = t1 + (a[1] * word) + (m * p[1]) + ((low + (m * p[0])) >> Limbs.Bits);
                t1 = t2 + (a[2] * word) + (m * p[2]);
                t2 = t3 + (a[3] * word) + (m * p[3]);
                t3 = t4 + (a[4] * word) + (m * p[4]);
                t4 = t5 + (a[5] * word) + (m * p[5]);
                t5 = t6 + (a[6] * word) + (m * p[6]);
                t6 = t7 + (a[7] * word) + (m * p[7]);
                t7 = (a[8] * word) + (m * p[8]);
            }
        }

        r[0] = t0 & mask;
        r[1] = (t1 += t0 >> Limbs.Bits) & mask;
        r[2] = (t2 += t1 >> Limbs.Bits) & mask;
        r[3] = (t3 += t2 >> Limbs.Bits) & mask;
        r[4] = (t4 += t3 >> Limbs.Bits) & mask;
        r[5] = (t5 += t4 >> Limbs.Bits) & mask;
        r[6] = (t6 += t5 >> Limbs.Bits) & mask;
        r[7] = (t7 += t6 >> Limbs.Bits) & mask;
        r[8] = t7 >> Limbs.Bits;
    }

    private struct SparsePrime;

    private struct AnyPrime;
}
