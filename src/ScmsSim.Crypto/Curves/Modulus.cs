using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using Org.BouncyCastle.Math;
using Org.BouncyCastle.Utilities;

namespace ScmsSim.Crypto.Curves;

/// <summary>Arithmetic mod an odd m between 2^255 and 2^256, without allocation. Results are in 0..m − 1.</summary>
internal sealed class Modulus
{
    private readonly BigInteger _big;
    private readonly UInt256 _m;
    private readonly ulong _minusInverse;
    private readonly UInt256 _twoTo384;
    private readonly UInt256 _twoTo512;

    public Modulus(BigInteger m)
    {
        _big = m;
        _m = UInt256.From(m);
        _minusInverse = 0 - (ulong)m.ModInverse(BigInteger.One.ShiftLeft(64)).LongValue;
        _twoTo384 = UInt256.From(BigInteger.One.ShiftLeft(384).Mod(m));
        _twoTo512 = UInt256.From(BigInteger.One.ShiftLeft(512).Mod(m));
    }

    public UInt256 Value => _m;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public UInt256 Add(in UInt256 a, in UInt256 b) => Fold(UInt256.Add(a, b, out ulong carry), carry);

    public UInt256 Negate(in UInt256 a) => a.IsZero ? a : UInt256.Subtract(_m, a, out _);

    public UInt256 Multiply(in UInt256 a, in UInt256 b) => Montgomery(_twoTo512, Montgomery(a, b));

    /// <summary>Reduces 32 bytes, big-endian.</summary>
    public UInt256 Reduce256(ReadOnlySpan<byte> bytes) => Reduce256(UInt256.Read(bytes));

    public UInt256 Reduce256(in UInt256 x) => Fold(x, 0);

    /// <summary>Inverts values that are not zero in place, with one inversion for all (Montgomery's trick).</summary>
    public void InvertAll(Span<Scalar> values)
    {
        // Each product divides by 2^256. Those factors cancel between the way up and the way down.
        var before = new UInt256[values.Length];
        var product = new UInt256(1, 0, 0, 0);
        for (int k = 0; k < values.Length; k++)
        {
            before[k] = product;
            product = Montgomery(product, values[k].Value);
        }

        var inverse = UInt256.From(BigIntegers.ModOddInverseVar(_big, product.ToBigInteger()));
        for (int k = values.Length - 1; k >= 0; k--)
        {
            var value = values[k].Value;
            values[k] = new(Montgomery(inverse, before[k]));
            inverse = Montgomery(inverse, value);
        }
    }

    /// <summary>Reduces 48 bytes, big-endian, as low + high·2^256. Two Montgomery steps give high·2^384 / 2^128.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public UInt256 Reduce384(ReadOnlySpan<byte> bytes)
    {
        ulong t0 = 0, t1 = 0, t2 = 0, t3 = 0, t4 = 0;
        Step(ref t0, ref t1, ref t2, ref t3, ref t4, _twoTo384, BinaryPrimitives.ReadUInt64BigEndian(bytes[8..]));
        Step(ref t0, ref t1, ref t2, ref t3, ref t4, _twoTo384, BinaryPrimitives.ReadUInt64BigEndian(bytes));
        return Add(Fold(new(t0, t1, t2, t3), t4), Reduce256(bytes[16..]));
    }

    /// <summary>x + carry·2^256, which is below 2m, mod m.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private UInt256 Fold(in UInt256 x, ulong carry)
    {
        var less = UInt256.Subtract(x, _m, out ulong borrow);
        return UInt256.Select(borrow & ~carry, x, less);
    }

    /// <summary>a·b / 2^256.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private UInt256 Montgomery(in UInt256 a, in UInt256 b)
    {
        ulong t0 = 0, t1 = 0, t2 = 0, t3 = 0, t4 = 0;
        foreach (ulong word in (ReadOnlySpan<ulong>)[b.W0, b.W1, b.W2, b.W3])
        {
            Step(ref t0, ref t1, ref t2, ref t3, ref t4, a, word);
        }

        return Fold(new(t0, t1, t2, t3), t4);
    }

    /// <summary>t = (t + a·word) / 2^64, for a below m. The five words of t stay below 2m.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Step(ref ulong t0, ref ulong t1, ref ulong t2, ref ulong t3, ref ulong t4, in UInt256 a, ulong word)
    {
        ulong product = 0, reduction = 0;
        ulong low = MultiplyAdd(t0, a.W0, word, ref product), q = low * _minusInverse;
        _ = MultiplyAdd(low, _m.W0, q, ref reduction);
        t0 = MultiplyAdd(MultiplyAdd(t1, a.W1, word, ref product), _m.W1, q, ref reduction);
        t1 = MultiplyAdd(MultiplyAdd(t2, a.W2, word, ref product), _m.W2, q, ref reduction);
        t2 = MultiplyAdd(MultiplyAdd(t3, a.W3, word, ref product), _m.W3, q, ref reduction);
        ulong partial = product + reduction;
        t3 = partial + t4;
        t4 = (partial < product ? 1UL : 0) + (t3 < partial ? 1UL : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong MultiplyAdd(ulong addend, ulong a, ulong b, ref ulong carry)
    {
        // On x86, Math.BigMul passes the low half through memory.
        ulong high = Bmi2.X64.IsSupported ? Bmi2.X64.MultiplyNoFlags(a, b) : Math.BigMul(a, b, out _);
        ulong partial = (a * b) + addend, sum = partial + carry;
        carry = high + (partial < addend ? 1UL : 0) + (sum < partial ? 1UL : 0);
        return sum;
    }
}
