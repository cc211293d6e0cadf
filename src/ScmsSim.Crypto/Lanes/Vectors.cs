using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace ScmsSim.Crypto.Lanes;

internal static class Vectors
{
    /// <summary>Every width that this processor can run, in lanes of 64 bits, widest first.</summary>
    public static int[] Widths =>
        Avx512F.IsSupported ? [8, 4, 2, 1] : Avx2.IsSupported ? [4, 2, 1] : Sse2.IsSupported || AdvSimd.Arm64.IsSupported ? [2, 1] : [1];

    /// <summary>Gives up one vector of a buffer on the stack, so that none of the rest straddles two cache lines.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<T> Aligned<T>(Span<T> onStack)
        where T : unmanaged
    {
        var bytes = MemoryMarshal.AsBytes(onStack);
        nint address = Unsafe.ByteOffset(ref Unsafe.NullRef<byte>(), ref bytes[0]);
        return MemoryMarshal.Cast<byte, T>(bytes[(int)(-address & (Unsafe.SizeOf<T>() - 1))..])[..(onStack.Length - 1)];
    }
}
