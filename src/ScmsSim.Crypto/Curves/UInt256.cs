using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using Org.BouncyCastle.Math;
using Org.BouncyCastle.Utilities;

namespace ScmsSim.Crypto.Curves;

/// <summary>An integer in 0..2^256 − 1 as four 64-bit words, least significant first.</summary>
internal readonly record struct UInt256(ulong W0, ulong W1, ulong W2, ulong W3)
{
    public const int Length = 32;

    public bool IsZero => (W0 | W1 | W2 | W3) == 0;

    public bool IsOdd => (W0 & 1) != 0;

    public static UInt256 Read(ReadOnlySpan<byte> bigEndian) => new(
        BinaryPrimitives.ReadUInt64BigEndian(bigEndian[24..]),
        BinaryPrimitives.ReadUInt64BigEndian(bigEndian[16..]),
        BinaryPrimitives.ReadUInt64BigEndian(bigEndian[8..]),
        BinaryPrimitives.ReadUInt64BigEndian(bigEndian));

    public static UInt256 From(BigInteger value)
    {
        Span<byte> bytes = stackalloc byte[Length];
        BigIntegers.AsUnsignedByteArray(value, bytes);
        return Read(bytes);
    }

    /// <summary>a + b mod 2^256.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static UInt256 Add(in UInt256 a, in UInt256 b, out ulong carry)
    {
        ulong c = 0;
        var sum =
            new UInt256(AddWord(a.W0, b.W0, ref c), AddWord(a.W1, b.W1, ref c), AddWord(a.W2, b.W2, ref c), AddWord(a.W3, b.W3, ref c));
        carry = c;
        return sum;
    }

    /// <summary>a − b mod 2^256, as a + ~b + 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static UInt256 Subtract(in UInt256 a, in UInt256 b, out ulong borrow)
    {
        ulong c = 1;
        var sum =
            new UInt256(AddWord(a.W0, ~b.W0, ref c), AddWord(a.W1, ~b.W1, ref c), AddWord(a.W2, ~b.W2, ref c), AddWord(a.W3, ~b.W3, ref c));
        borrow = c ^ 1;
        return sum;
    }

    /// <summary>Chooses by a bit without a branch, since on random keys a branch is mispredicted half the time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static UInt256 Select(ulong bit, in UInt256 ifOne, in UInt256 ifZero)
    {
        ulong mask = 0 - bit;
        return new(
            ifZero.W0 ^ (mask & (ifOne.W0 ^ ifZero.W0)),
            ifZero.W1 ^ (mask & (ifOne.W1 ^ ifZero.W1)),
            ifZero.W2 ^ (mask & (ifOne.W2 ^ ifZero.W2)),
            ifZero.W3 ^ (mask & (ifOne.W3 ^ ifZero.W3)));
    }

    public bool IsBelow(in UInt256 other)
    {
        _ = Subtract(this, other, out ulong borrow);
        return borrow != 0;
    }

    public void Write(Span<byte> bigEndian)
    {
        BinaryPrimitives.WriteUInt64BigEndian(bigEndian[24..], W0);
        BinaryPrimitives.WriteUInt64BigEndian(bigEndian[16..], W1);
        BinaryPrimitives.WriteUInt64BigEndian(bigEndian[8..], W2);
        BinaryPrimitives.WriteUInt64BigEndian(bigEndian, W3);
    }

    public byte[] ToBytes()
    {
        byte[] bytes = new byte[Length];
        Write(bytes);
        return bytes;
    }

    public BigInteger ToBigInteger()
    {
        Span<byte> bytes = stackalloc byte[Length];
        Write(bytes);
        return new BigInteger(1, bytes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong AddWord(ulong a, ulong b, ref ulong carry)
    {
        ulong partial = a + b, sum = partial + carry;
        carry = (partial < a ? 1UL : 0) | (sum < partial ? 1UL : 0);
        return sum;
    }
}
