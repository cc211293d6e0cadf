using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace ScmsSim.Crypto.Curves.Fast;

/// <summary>A vector of unsigned 64-bit lanes, one for each key. These few operations are all that differs between processors.</summary>
internal interface ILanes<T>
    where T : unmanaged, ILanes<T>
{
    static abstract T Broadcast(ulong value);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    /// <summary>The full product of the low 32 bits of each lane. The high bits are ignored.</summary>
    static abstract T operator *(T a, T b);

    static abstract T operator &(T a, T b);

    static abstract T operator >>(T a, int bits);

    static abstract T operator <<(T a, int bits);

    /// <summary>For each lane, the two words that start at that lane's offset. Nothing is checked against any bound.</summary>
    static abstract void Gather(ref ulong words, ref int offsets, out T first, out T second);

    // The compiler stops inlining at about a thousand variables. An unrolled product stays below that only if it works in place.
    void operator +=(in T other);

    void operator -=(in T other);

    void operator &=(in T other);

    void operator >>=(int bits);

    /// <summary>Adds a * b.</summary>
    void AddProduct(in T a, in T b);
}

/// <summary>AVX-512.</summary>
internal struct Lanes8(Vector512<ulong> value) : ILanes<Lanes8>
{
    private Vector512<ulong> _value = value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes8 Broadcast(ulong value) => new(Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes8 operator +(Lanes8 a, Lanes8 b) => new(a._value + b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes8 operator -(Lanes8 a, Lanes8 b) => new(a._value - b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes8 operator *(Lanes8 a, Lanes8 b) => new(Avx512F.Multiply(a._value.AsUInt32(), b._value.AsUInt32()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes8 operator &(Lanes8 a, Lanes8 b) => new(a._value & b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes8 operator >>(Lanes8 a, int bits) => new(a._value >> bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes8 operator <<(Lanes8 a, int bits) => new(a._value << bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Gather(ref ulong words, ref int offsets, out Lanes8 first, out Lanes8 second)
    {
        var even = Vector512.Create(Pair.Two(ref words, ref offsets, 0), Pair.Two(ref words, ref offsets, 4));
        var odd = Vector512.Create(Pair.Two(ref words, ref offsets, 1), Pair.Two(ref words, ref offsets, 5));
        first = new(Avx512F.UnpackLow(even, odd));
        second = new(Avx512F.UnpackHigh(even, odd));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void operator +=(in Lanes8 other) => _value += other._value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void operator -=(in Lanes8 other) => _value -= other._value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void operator &=(in Lanes8 other) => _value &= other._value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void operator >>=(int bits) => _value >>= bits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddProduct(in Lanes8 a, in Lanes8 b) => _value += Avx512F.Multiply(a._value.AsUInt32(), b._value.AsUInt32());
}

/// <summary>AVX2.</summary>
internal struct Lanes4(Vector256<ulong> value) : ILanes<Lanes4>
{
    private Vector256<ulong> _value = value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes4 Broadcast(ulong value) => new(Vector256.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes4 operator +(Lanes4 a, Lanes4 b) => new(a._value + b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes4 operator -(Lanes4 a, Lanes4 b) => new(a._value - b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes4 operator *(Lanes4 a, Lanes4 b) => new(Avx2.Multiply(a._value.AsUInt32(), b._value.AsUInt32()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes4 operator &(Lanes4 a, Lanes4 b) => new(a._value & b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes4 operator >>(Lanes4 a, int bits) => new(a._value >> bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes4 operator <<(Lanes4 a, int bits) => new(a._value << bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Gather(ref ulong words, ref int offsets, out Lanes4 first, out Lanes4 second)
    {
        Vector256<ulong> even = Pair.Two(ref words, ref offsets, 0), odd = Pair.Two(ref words, ref offsets, 1);
        first = new(Avx2.UnpackLow(even, odd));
        second = new(Avx2.UnpackHigh(even, odd));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void operator +=(in Lanes4 other) => _value += other._value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void operator -=(in Lanes4 other) => _value -= other._value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void operator &=(in Lanes4 other) => _value &= other._value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void operator >>=(int bits) => _value >>= bits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddProduct(in Lanes4 a, in Lanes4 b) => _value += Avx2.Multiply(a._value.AsUInt32(), b._value.AsUInt32());
}

/// <summary>The portable path: NEON on ARM, and SSE2 on any x86.</summary>
internal struct Lanes2(Vector128<ulong> value) : ILanes<Lanes2>
{
    private Vector128<ulong> _value = value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes2 Broadcast(ulong value) => new(Vector128.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes2 operator +(Lanes2 a, Lanes2 b) => new(a._value + b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes2 operator -(Lanes2 a, Lanes2 b) => new(a._value - b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes2 operator *(Lanes2 a, Lanes2 b) => new(Sse2.IsSupported
        ? Sse2.Multiply(a._value.AsUInt32(), b._value.AsUInt32())
        : AdvSimd.MultiplyWideningLower(AdvSimd.ExtractNarrowingLower(a._value), AdvSimd.ExtractNarrowingLower(b._value)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes2 operator &(Lanes2 a, Lanes2 b) => new(a._value & b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes2 operator >>(Lanes2 a, int bits) => new(a._value >> bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes2 operator <<(Lanes2 a, int bits) => new(a._value << bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Gather(ref ulong words, ref int offsets, out Lanes2 first, out Lanes2 second)
    {
        Vector128<ulong> even = Pair.At(ref words, ref offsets, 0), odd = Pair.At(ref words, ref offsets, 1);
        first = new(Sse2.IsSupported ? Sse2.UnpackLow(even, odd) : AdvSimd.Arm64.ZipLow(even, odd));
        second = new(Sse2.IsSupported ? Sse2.UnpackHigh(even, odd) : AdvSimd.Arm64.ZipHigh(even, odd));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void operator +=(in Lanes2 other) => _value += other._value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void operator -=(in Lanes2 other) => _value -= other._value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void operator &=(in Lanes2 other) => _value &= other._value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void operator >>=(int bits) => _value >>= bits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddProduct(in Lanes2 a, in Lanes2 b)
    {
        if (Sse2.IsSupported)
        {
            _value += Sse2.Multiply(a._value.AsUInt32(), b._value.AsUInt32());
        }
        else
        {
            _value = AdvSimd.MultiplyWideningLowerAndAdd(
                _value, AdvSimd.ExtractNarrowingLower(a._value), AdvSimd.ExtractNarrowingLower(b._value));
        }
    }
}

/// <summary>For a processor without vectors.</summary>
internal struct Lanes1(ulong value) : ILanes<Lanes1>
{
    private ulong _value = value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1 Broadcast(ulong value) => new(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1 operator +(Lanes1 a, Lanes1 b) => new(a._value + b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1 operator -(Lanes1 a, Lanes1 b) => new(a._value - b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1 operator *(Lanes1 a, Lanes1 b) => new((ulong)(uint)a._value * (uint)b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1 operator &(Lanes1 a, Lanes1 b) => new(a._value & b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1 operator >>(Lanes1 a, int bits) => new(a._value >> bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1 operator <<(Lanes1 a, int bits) => new(a._value << bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Gather(ref ulong words, ref int offsets, out Lanes1 first, out Lanes1 second)
    {
        first = new(Unsafe.Add(ref words, offsets));
        second = new(Unsafe.Add(ref words, offsets + 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void operator +=(in Lanes1 other) => _value += other._value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void operator -=(in Lanes1 other) => _value -= other._value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void operator &=(in Lanes1 other) => _value &= other._value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void operator >>=(int bits) => _value >>= bits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddProduct(in Lanes1 a, in Lanes1 b) => _value += (ulong)(uint)a._value * (uint)b._value;
}

/// <summary>Loads of two words, from which the vectors' gathers are built.</summary>
file static class Pair
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<ulong> At(ref ulong words, ref int offsets, int lane) =>
        Vector128.LoadUnsafe(ref words, (uint)Unsafe.Add(ref offsets, lane));

    /// <summary>The pairs of a lane and of the next but one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<ulong> Two(ref ulong words, ref int offsets, int lane) =>
        Vector256.Create(At(ref words, ref offsets, lane), At(ref words, ref offsets, lane + 2));
}
