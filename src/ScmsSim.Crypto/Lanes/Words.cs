using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ScmsSim.Crypto.Lanes;

/// <summary>A word of 32 or 64 bits from each of several messages. These operations are all that differs between processors.</summary>
internal interface IWords<T, TWord>
    where T : unmanaged, IWords<T, TWord>
    where TWord : unmanaged, IBinaryInteger<TWord>
{
    static abstract T Broadcast(TWord word);

    static abstract T operator +(T a, T b);

    static abstract T operator ^(T a, T b);

    static abstract T operator >>>(T a, int bits);

    static abstract T RotateRight(T a, [ConstantExpected] byte bits);

    static abstract T Xor(T a, T b, T c);

    /// <summary>b where a is set, and c elsewhere.</summary>
    static abstract T Choose(T a, T b, T c);

    static abstract T Majority(T a, T b, T c);

    /// <summary>a XOR (NOT b AND c).</summary>
    static abstract T Chi(T a, T b, T c);
}

/// <summary>AVX-512, which rotates, and does any function of three bits, in one instruction.</summary>
internal readonly struct Words512<TWord>(Vector512<TWord> value) : IWords<Words512<TWord>, TWord>
    where TWord : unmanaged, IBinaryInteger<TWord>
{
    private readonly Vector512<TWord> _value = value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words512<TWord> Broadcast(TWord word) => new(Vector512.Create(word));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words512<TWord> operator +(Words512<TWord> a, Words512<TWord> b) => new(a._value + b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words512<TWord> operator ^(Words512<TWord> a, Words512<TWord> b) => new(a._value ^ b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words512<TWord> operator >>>(Words512<TWord> a, int bits) => new(a._value >>> bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words512<TWord> RotateRight(Words512<TWord> a, [ConstantExpected] byte bits) =>
        new(typeof(TWord) == typeof(uint)
        ? Avx512F.RotateRight(a._value.AsUInt32(), bits).As<uint, TWord>()
        : Avx512F.RotateRight(a._value.AsUInt64(), bits).As<ulong, TWord>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words512<TWord> Xor(Words512<TWord> a, Words512<TWord> b, Words512<TWord> c) => Logic(a, b, c, 0x96);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words512<TWord> Choose(Words512<TWord> a, Words512<TWord> b, Words512<TWord> c) => Logic(a, b, c, 0xca);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words512<TWord> Majority(Words512<TWord> a, Words512<TWord> b, Words512<TWord> c) => Logic(a, b, c, 0xe8);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words512<TWord> Chi(Words512<TWord> a, Words512<TWord> b, Words512<TWord> c) => Logic(a, b, c, 0xd2);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Words512<TWord> Logic(Words512<TWord> a, Words512<TWord> b, Words512<TWord> c, [ConstantExpected] byte truthTable) =>
        new(Avx512F.TernaryLogic(a._value.AsUInt64(), b._value.AsUInt64(), c._value.AsUInt64(), truthTable).As<ulong, TWord>());
}

/// <summary>AVX2.</summary>
internal readonly struct Words256<TWord>(Vector256<TWord> value) : IWords<Words256<TWord>, TWord>
    where TWord : unmanaged, IBinaryInteger<TWord>
{
    private readonly Vector256<TWord> _value = value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words256<TWord> Broadcast(TWord word) => new(Vector256.Create(word));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words256<TWord> operator +(Words256<TWord> a, Words256<TWord> b) => new(a._value + b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words256<TWord> operator ^(Words256<TWord> a, Words256<TWord> b) => new(a._value ^ b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words256<TWord> operator >>>(Words256<TWord> a, int bits) => new(a._value >>> bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words256<TWord> RotateRight(Words256<TWord> a, [ConstantExpected] byte bits) =>
        new((a._value >>> bits) | (a._value << ((8 * Unsafe.SizeOf<TWord>()) - bits)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words256<TWord> Xor(Words256<TWord> a, Words256<TWord> b, Words256<TWord> c) =>
        new(a._value ^ b._value ^ c._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words256<TWord> Choose(Words256<TWord> a, Words256<TWord> b, Words256<TWord> c) =>
        new(c._value ^ (a._value & (b._value ^ c._value)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words256<TWord> Majority(Words256<TWord> a, Words256<TWord> b, Words256<TWord> c) =>
        new(b._value ^ ((a._value ^ b._value) & (b._value ^ c._value)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words256<TWord> Chi(Words256<TWord> a, Words256<TWord> b, Words256<TWord> c) =>
        new(a._value ^ (~b._value & c._value));
}

/// <summary>NEON on ARM, and SSE2 on any x86.</summary>
internal readonly struct Words128<TWord>(Vector128<TWord> value) : IWords<Words128<TWord>, TWord>
    where TWord : unmanaged, IBinaryInteger<TWord>
{
    private readonly Vector128<TWord> _value = value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words128<TWord> Broadcast(TWord word) => new(Vector128.Create(word));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words128<TWord> operator +(Words128<TWord> a, Words128<TWord> b) => new(a._value + b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words128<TWord> operator ^(Words128<TWord> a, Words128<TWord> b) => new(a._value ^ b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words128<TWord> operator >>>(Words128<TWord> a, int bits) => new(a._value >>> bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words128<TWord> RotateRight(Words128<TWord> a, [ConstantExpected] byte bits) =>
        new((a._value >>> bits) | (a._value << ((8 * Unsafe.SizeOf<TWord>()) - bits)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words128<TWord> Xor(Words128<TWord> a, Words128<TWord> b, Words128<TWord> c) =>
        new(a._value ^ b._value ^ c._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words128<TWord> Choose(Words128<TWord> a, Words128<TWord> b, Words128<TWord> c) =>
        new(c._value ^ (a._value & (b._value ^ c._value)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words128<TWord> Majority(Words128<TWord> a, Words128<TWord> b, Words128<TWord> c) =>
        new(b._value ^ ((a._value ^ b._value) & (b._value ^ c._value)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Words128<TWord> Chi(Words128<TWord> a, Words128<TWord> b, Words128<TWord> c) =>
        new(a._value ^ (~b._value & c._value));
}

/// <summary>For a processor without vectors.</summary>
internal readonly struct OneWord<TWord>(TWord value) : IWords<OneWord<TWord>, TWord>
    where TWord : unmanaged, IBinaryInteger<TWord>
{
    private readonly TWord _value = value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneWord<TWord> Broadcast(TWord word) => new(word);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneWord<TWord> operator +(OneWord<TWord> a, OneWord<TWord> b) => new(a._value + b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneWord<TWord> operator ^(OneWord<TWord> a, OneWord<TWord> b) => new(a._value ^ b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneWord<TWord> operator >>>(OneWord<TWord> a, int bits) => new(a._value >>> bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneWord<TWord> RotateRight(OneWord<TWord> a, [ConstantExpected] byte bits) =>
        new(TWord.RotateRight(a._value, bits));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneWord<TWord> Xor(OneWord<TWord> a, OneWord<TWord> b, OneWord<TWord> c) => new(a._value ^ b._value ^ c._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneWord<TWord> Choose(OneWord<TWord> a, OneWord<TWord> b, OneWord<TWord> c) =>
        new(c._value ^ (a._value & (b._value ^ c._value)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneWord<TWord> Majority(OneWord<TWord> a, OneWord<TWord> b, OneWord<TWord> c) =>
        new(b._value ^ ((a._value ^ b._value) & (b._value ^ c._value)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneWord<TWord> Chi(OneWord<TWord> a, OneWord<TWord> b, OneWord<TWord> c) =>
        new(a._value ^ (~b._value & c._value));
}
