using System.Runtime.CompilerServices;

namespace ScmsSim.Crypto.Curves.Fast;

/// <summary>
/// The running sums of a Montgomery product, which stay in registers. Each of nine rounds adds a row of products and divides by
/// 2^29. A column collects nine products below 1.5·2^60 and nine below 2^58, so no carry is needed until the end.
/// </summary>
internal struct Columns<T>
    where T : unmanaged, ILanes<T>
{
    private T _t0, _t1, _t2, _t3, _t4, _t5, _t6, _t7, _t8;

    /// <summary>After the last round: the top limb, short of the carries into it.</summary>
    public readonly T Top
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _t7 >> Limbs.Bits;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddLow(T a0, T a1, T a2, T word)
    {
        _t0 += a0 * word;
        _t1 += a1 * word;
        _t2 += a2 * word;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddMiddle(T a3, T a4, T a5, T word)
    {
        _t3 += a3 * word;
        _t4 += a4 * word;
        _t5 += a5 * word;
    }

    /// <summary>Every round must call this, since it starts the new top column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddHigh(T a6, T a7, T a8, T word)
    {
        _t6 += a6 * word;
        _t7 += a7 * word;
        _t8 = a8 * word;
    }

    /// <summary>Adds the multiple m·p that clears the lowest limb, and moves down one limb.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Divide(in Element<T> p, T minusInverse)
    {
        var m = (_t0 * minusInverse) & T.Broadcast(Limbs.Mask);
        _t0 = _t1 + (m * p[1]) + ((_t0 + (m * p[0])) >> Limbs.Bits);
        _t1 = _t2 + (m * p[2]);
        _t2 = _t3 + (m * p[3]);
        _t3 = _t4 + (m * p[4]);
        _t4 = _t5 + (m * p[5]);
        _t5 = _t6 + (m * p[6]);
        _t6 = _t7 + (m * p[7]);
        _t7 = _t8 + (m * p[8]);
    }

    /// <summary>The same for P-256. It is −1 mod 2^96, so m is the lowest limb itself, and p + 1 has four limbs that are not 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void DivideP256()
    {
        var m = _t0 & T.Broadcast(Limbs.Mask);
        _t0 = _t1 + (_t0 >> Limbs.Bits);
        _t1 = _t2;
        _t2 = _t3 + (m << 9);
        _t3 = _t4;
        _t4 = _t5;
        _t5 = _t6 + (m << 18);
        _t6 = _t7 + (m * T.Broadcast(0xff << 21));
        _t7 = _t8 + (m * T.Broadcast(0xffffff));
    }

    /// <summary>Writes the result in limbs of 29 bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Carry(ref Element<T> r)
    {
        T mask = T.Broadcast(Limbs.Mask), sum = _t0;
        r[0] = sum & mask;
        r[1] = (sum = _t1 + (sum >> Limbs.Bits)) & mask;
        r[2] = (sum = _t2 + (sum >> Limbs.Bits)) & mask;
        r[3] = (sum = _t3 + (sum >> Limbs.Bits)) & mask;
        r[4] = (sum = _t4 + (sum >> Limbs.Bits)) & mask;
        r[5] = (sum = _t5 + (sum >> Limbs.Bits)) & mask;
        r[6] = (sum = _t6 + (sum >> Limbs.Bits)) & mask;
        r[7] = (sum = _t7 + (sum >> Limbs.Bits)) & mask;
        r[8] = sum >> Limbs.Bits;
    }

    /// <summary>Adds bias − (c &gt;&gt; shift) + quotient·(R − p), and writes the result mod R in limbs of 29 bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void SubtractAndCarry(
        ref Element<T> r, in Element<T> c, int shift, in Element<T> bias, T quotient, in Element<T> minusPrime)
    {
        T mask = T.Broadcast(Limbs.Mask), sum;
        r[0] = (sum = _t0 + bias[0] - (c[0] >> shift) + (quotient * minusPrime[0])) & mask;
        r[1] = (sum = _t1 + bias[1] - (c[1] >> shift) + (quotient * minusPrime[1]) + (sum >> Limbs.Bits)) & mask;
        r[2] = (sum = _t2 + bias[2] - (c[2] >> shift) + (quotient * minusPrime[2]) + (sum >> Limbs.Bits)) & mask;
        r[3] = (sum = _t3 + bias[3] - (c[3] >> shift) + (quotient * minusPrime[3]) + (sum >> Limbs.Bits)) & mask;
        r[4] = (sum = _t4 + bias[4] - (c[4] >> shift) + (quotient * minusPrime[4]) + (sum >> Limbs.Bits)) & mask;
        r[5] = (sum = _t5 + bias[5] - (c[5] >> shift) + (quotient * minusPrime[5]) + (sum >> Limbs.Bits)) & mask;
        r[6] = (sum = _t6 + bias[6] - (c[6] >> shift) + (quotient * minusPrime[6]) + (sum >> Limbs.Bits)) & mask;
        r[7] = (sum = _t7 + bias[7] - (c[7] >> shift) + (quotient * minusPrime[7]) + (sum >> Limbs.Bits)) & mask;
        r[8] = (bias[8] - (c[8] >> shift) + (quotient * minusPrime[8]) + (sum >> Limbs.Bits)) & mask;
    }
}
