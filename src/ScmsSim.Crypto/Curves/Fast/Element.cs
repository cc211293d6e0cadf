using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Org.BouncyCastle.Math;

namespace ScmsSim.Crypto.Curves.Fast;

/// <summary>
/// One field element in each lane, as nine limbs of 29 bits, least significant first. <see cref="Field{T}"/> says how far
/// a limb may exceed that. A <em>packed point</em> has x's limbs in the low halves of the words and y's in the high halves.
/// </summary>
[InlineArray(Limbs.Count)]
internal struct Element<T>
    where T : unmanaged, ILanes<T>
{
    private T _limb;
}

/// <summary>Moves single values into and out of the lanes. A lane's limbs lie <c>stride</c> words apart.</summary>
internal static class Limbs
{
    public const int Count = 9;
    public const int Bits = 29;
    public const ulong Mask = (1UL << Bits) - 1;

    /// <summary>2^261, the factor of the Montgomery form.</summary>
    public static BigInteger R => BigInteger.One.ShiftLeft(Count * Bits);

    public static ulong Of(BigInteger value, int k) => (ulong)value.ShiftRight(k * Bits).LongValue & Mask;

    /// <summary>−1 / p mod 2^29, which gives the multiple of p that clears a limb.</summary>
    public static ulong MinusInverse(BigInteger prime) => (ulong)prime.Negate().ModInverse(BigInteger.One.ShiftLeft(Bits)).LongValue;

    /// <summary>Writes one value into every lane.</summary>
    public static void Broadcast<T>(BigInteger value, ref Element<T> element)
        where T : unmanaged, ILanes<T>
    {
        for (int k = 0; k < Count; k++)
        {
            element[k] = T.Broadcast(Of(value, k));
        }
    }

    /// <summary>Writes a packed point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Split(in UInt256 x, in UInt256 y, Span<ulong> words, int stride)
    {
        words[0] = Pack(x.W0, y.W0);
        words[stride] = Pack(x.W0 >> 29, y.W0 >> 29);
        words[2 * stride] = Pack((x.W0 >> 58) | (x.W1 << 6), (y.W0 >> 58) | (y.W1 << 6));
        words[3 * stride] = Pack(x.W1 >> 23, y.W1 >> 23);
        words[4 * stride] = Pack((x.W1 >> 52) | (x.W2 << 12), (y.W1 >> 52) | (y.W2 << 12));
        words[5 * stride] = Pack(x.W2 >> 17, y.W2 >> 17);
        words[6 * stride] = Pack((x.W2 >> 46) | (x.W3 << 18), (y.W2 >> 46) | (y.W3 << 18));
        words[7 * stride] = Pack(x.W3 >> 11, y.W3 >> 11);
        words[8 * stride] = Pack(x.W3 >> 40, y.W3 >> 40);
    }

    /// <summary>Reads a value below 2^256 from limbs of at most 29 bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static UInt256 Join(ReadOnlySpan<ulong> words, int stride)
    {
        ulong limb2 = words[2 * stride], limb4 = words[4 * stride], limb6 = words[6 * stride];
        return new(
            words[0] | (words[stride] << 29) | (limb2 << 58),
            (limb2 >> 6) | (words[3 * stride] << 23) | (limb4 << 52),
            (limb4 >> 12) | (words[5 * stride] << 17) | (limb6 << 46),
            (limb6 >> 18) | (words[7 * stride] << 11) | (words[8 * stride] << 40));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Pack(ulong x, ulong y) => (x & Mask) | ((y & Mask) << 32);
}

/// <summary>Elements that start on a cache line: a vector that straddles two takes twice the loads.</summary>
internal readonly struct ElementArray<T>
    where T : unmanaged, ILanes<T>
{
    private const int CacheLine = 64;
    private readonly byte[] _bytes;
    private readonly nint _start;
    private readonly int _length;

    public ElementArray(int length)
    {
        _bytes = GC.AllocateArray<byte>((length * Unsafe.SizeOf<Element<T>>()) + CacheLine, pinned: true);
        _start = -Marshal.UnsafeAddrOfPinnedArrayElement(_bytes, 0) & (CacheLine - 1);
        _length = length;
    }

    public static int Lanes
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Unsafe.SizeOf<T>() / sizeof(ulong);
    }

    /// <summary>Made directly, since casting a span would divide by the element's size on every access.</summary>
    public Span<Element<T>> Elements
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.CreateSpan(
            ref Unsafe.As<byte, Element<T>>(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_bytes), _start)), _length);
    }

    public ref Element<T> this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Elements[index];
    }

    /// <summary>The words from the first limb of a key on, where keys are counted across the elements' lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<ulong> Lane(int key) => MemoryMarshal.CreateSpan(
        ref Unsafe.As<Element<T>, ulong>(ref this[(int)((uint)key / (uint)Lanes)]), Limbs.Count * Lanes)[(key & (Lanes - 1))..];
}
