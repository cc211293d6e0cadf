using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace ScmsSim.Crypto.Curves.Fast;

/// <summary>A table of packed points that stays in place, so that its entries can be fetched ahead of their use.</summary>
internal sealed class PointTable(int entries)
{
    public ulong[] Words { get; } = GC.AllocateUninitializedArray<ulong>(entries * Limbs.Count, pinned: true);

    public int Count => entries;
}

/// <summary>The table entry that each key of a batch adds next, and its sign. For one thread at a time.</summary>
internal sealed class Entries(int capacity)
{
    /// <summary>How many keys ahead to fetch: about as long as the memory takes to answer.</summary>
    private const int Ahead = 32, MostLanes = 8;

    private readonly int[] _offsets = new int[capacity + Ahead + MostLanes];
    private readonly ulong[] _negate = new ulong[capacity + MostLanes];
    private ulong[] _words = [];

    /// <summary>Picks for each key the entry <c>first + key·stride + (|d| − 1)/2</c>, where d is its digit in a window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Pick(PointTable table, int first, int stride, SignedDigits digits, int window)
    {
        // The gather checks no bounds, so this does it for all keys at once.
        int count = digits.Count;
        ArgumentOutOfRangeException.ThrowIfGreaterThan(first + ((count - 1) * stride) + (1 << (digits.Width - 1)), table.Count);
        _words = table.Words;
        digits.Read(window, first * Limbs.Count, stride * Limbs.Count, _offsets, _negate);

        // The lanes past the last key repeat it, so that they meet no exception of their own.
        _offsets.AsSpan(count, Ahead + MostLanes).Fill(_offsets[count - 1]);
        _negate.AsSpan(count, MostLanes).Fill(_negate[count - 1]);
        for (int key = 0; Sse.IsSupported && key < Ahead; key++)
        {
            Prefetch(ref _words[_offsets[key]]);
        }
    }

    /// <summary>Gathers the entries of one vector of keys, and returns all ones in the lanes where the digit is negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Gather<T>(int vector, ref Element<T> packed)
        where T : unmanaged, ILanes<T>
    {
        int lanes = ElementArray<T>.Lanes;
        var offsets = _offsets.AsSpan(vector * lanes, Ahead + lanes);
        ref ulong words = ref _words[0];
        for (int lane = 0; Sse.IsSupported && lane < lanes; lane++)
        {
            Prefetch(ref Unsafe.Add(ref words, offsets[Ahead + lane]));
        }

        for (int k = 0; k < Limbs.Count - 1; k += 2)
        {
            T.Gather(ref Unsafe.Add(ref words, k), ref offsets[0], out packed[k], out packed[k + 1]);
        }

        // The last limb is paired with the one before it. The word after it may lie on a third cache line, which nobody fetched.
        T.Gather(ref Unsafe.Add(ref words, Limbs.Count - 2), ref offsets[0], out _, out packed[Limbs.Count - 1]);
        return MemoryMarshal.Cast<ulong, T>(_negate.AsSpan(vector * lanes, lanes))[0];
    }

    /// <summary>An entry lies on two cache lines.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe void Prefetch(ref ulong entry)
    {
        Sse.Prefetch0(Unsafe.AsPointer(ref entry));
        Sse.Prefetch0(Unsafe.AsPointer(ref Unsafe.Add(ref entry, Limbs.Count - 1)));
    }
}
