using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using Org.BouncyCastle.Math;

namespace ScmsSim.Crypto.Curves;

/// <summary>Arithmetic mod an odd m between 2^255 and 2^256, without allocation. Results are in 0..m − 1.</summary>
internal sealed class Modulus
{
    private readonly UInt256 _m;
    private readonly ulong _minusInverse;
    private readonly UInt256 _twoTo384;
    private readonly UInt256 _twoTo512;

    public Modulus(BigInteger m)
    {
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
    public UInt256 Reduce256(ReadOnlySpan<byte> bytes) => Fold(UInt256.Read(bytes), 0);

    /// <summary>Reduces 48 bytes, big-endian, as low + high·2^256. Two Montgomery steps give high·2^384 / 2^128.</summary>
    public UInt256 Reduce384(ReadOnlySpan<byte> bytes)
    {
        var high = Step(default, _twoTo384, BinaryPrimitives.ReadUInt64BigEndian(bytes[8..]));
        high = Step(high, _twoTo384, BinaryPrimitives.ReadUInt64BigEndian(bytes));
        return Add(high, Reduce256(bytes[16..]));
    }

    /// <summary>x + carry·2^256, which is below 2m, mod m.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private UInt256 Fold(in UInt256 x, ulong carry)
    {
        var less = UInt256.Subtract(x, _m, out ulong borrow);
        return UInt256.Select(borrow & ~carry, x, less);
    }

    /// <summary>a·b / 2^256.</summary>
    private UInt256 Montgomery(in UInt256 a, in UInt256 b) => Step(Step(Step(Step(default, a, b.W0), a, b.W1), a, b.W2), a, b.W3);

    /// <summary>(t + a·word) / 2^64, for t and a below m.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private UInt256 Step(in UInt256 t, in UInt256 a, ulong word)
    {
        ulong t4 = 0, carry = 0;
        ulong t0 = MultiplyAdd(t.W0, a.W0, word, ref t4), t1 = MultiplyAdd(t.W1, a.W1, word, ref t4);
        ulong t2 = MultiplyAdd(t.W2, a.W2, word, ref t4), t3 = MultiplyAdd(t.W3, a.W3, word, ref t4);
        ulong q = t0 * _minusInverse;
        _ = MultiplyAdd(t0, _m.W0, q, ref carry);
        t1 = MultiplyAdd(t1, _m.W1, q, ref carry);
        t2 = MultiplyAdd(t2, _m.W2, q, ref carry);
        t3 = MultiplyAdd(t3, _m.W3, q, ref carry);
        t4 += carry;
        return Fold(new(t1, t2, t3, t4), t4 < carry ? 1UL : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong MultiplyAdd(ulong addend, ulong a, ulong b, ref ulong carry)
    {
        ulong high = Math.BigMul(a, b, out ulong low);
        ulong partial = low + addend, sum = partial + carry;
        carry = high + (partial < addend ? 1UL : 0) + (sum < partial ? 1UL : 0);
        return sum;
    }
}
