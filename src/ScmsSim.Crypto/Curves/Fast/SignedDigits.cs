using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace ScmsSim.Crypto.Curves.Fast;

/// <summary>
/// Scalars as odd signed digits: k = Σ d·2^(w·window), with each d in ±1, ±3, … ±(2^w − 1). No digit is zero, so every
/// lane adds a point in every window, and a table needs only the 2^(w−1) positive ones.
/// </summary>
internal sealed class SignedDigits(int capacity)
{
    private const int Stride = 40;
    private readonly byte[] _bits = new byte[capacity * Stride];

    public int Width { get; private set; }

    public int Count { get; private set; }

    public static int Windows(int width) => (256 + width - 1) / width;

    /// <summary>
    /// For an odd k, the w-bit windows u of (k − 1)/2 + 2^(top bit) give the digits 2u + 1 − 2^w. An even k is −(n − k),
    /// and flipping every bit flips every digit's sign.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Recode(ReadOnlySpan<Scalar> scalars, in UInt256 order, int width)
    {
        Width = width;
        Count = scalars.Length;
        int top = (Windows(width) * width) - 1;
        ulong topInWord3 = top == 255 ? 1UL << 63 : 0, topInWord4 = top > 255 ? 1UL << (top - 256) : 0;
        for (int key = 0; key < scalars.Length; key++)
        {
            ref readonly var scalar = ref scalars[key].Value;
            ulong odd = scalar.W0 & 1, flip = odd - 1;
            var k = UInt256.Select(odd, scalar, UInt256.Subtract(order, scalar, out _));
            var bits = _bits.AsSpan(key * Stride, Stride);
            BinaryPrimitives.WriteUInt64LittleEndian(bits, ((k.W0 >> 1) | (k.W1 << 63)) ^ flip);
            BinaryPrimitives.WriteUInt64LittleEndian(bits[8..], ((k.W1 >> 1) | (k.W2 << 63)) ^ flip);
            BinaryPrimitives.WriteUInt64LittleEndian(bits[16..], ((k.W2 >> 1) | (k.W3 << 63)) ^ flip);
            BinaryPrimitives.WriteUInt64LittleEndian(bits[24..], ((k.W3 >> 1) | topInWord3) ^ flip);
            BinaryPrimitives.WriteUInt64LittleEndian(bits[32..], topInWord4 ^ flip);
        }
    }

    /// <summary>Writes for each key the offset of entry (|d| − 1)/2 in its table, and all ones where d is negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(int window, int firstTable, int tableLength, Span<int> offsets, Span<ulong> negate)
    {
        int width = Width, shift = window * width % 8, mask = (1 << (width - 1)) - 1, count = Count;
        ReadOnlySpan<byte> bits = _bits.AsSpan(window * width / 8);
        for (int key = 0, table = firstTable; key < count; key++, table += tableLength)
        {
            int u = BinaryPrimitives.ReadInt32LittleEndian(bits.Slice(key * Stride, sizeof(int))) >> shift;
            int negative = ((u >> (width - 1)) & 1) - 1;
            offsets[key] = table + (((u ^ negative) & mask) * Limbs.Count);
            negate[key] = (ulong)(long)negative;
        }
    }
}
