using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ScmsSim.Crypto.Kdfs;
using ScmsSim.Crypto.Lanes;

namespace ScmsSim.Crypto.Butterfly.Fast;

/// <summary>
/// CMAC(k, t ‖ "KDF" ‖ 00 ‖ prefix ‖ i ‖ j ‖ 384) for t = 1, 2, 3. That is two blocks, and the first ends before j. It is encrypted
/// for every input all the same, so that the time is that of the work which the standard counts.
/// </summary>
internal sealed class CmacBatch(Kdf kdf) : ParallelKdf(kdf)
{
    private const uint LabelAndSeparator = 0x4b444600, Padding = 0x80000000;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private protected override void Fill(ReadOnlySpan<ExpansionInput> inputs, Span<byte> output)
    {
        var blocks = MemoryMarshal.Cast<byte, Vector128<byte>>(output);
        Vector128<byte> one = Block(1, 0, 0, 0), two = Block(2, 0, 0, 0), three = Block(3, 0, 0, 0);
        var aes = default(AesRounds);

        // All first blocks, and then all second ones: neighbouring encryptions then never wait for each other.
        for (int start = 0, end; start < inputs.Length; start = end)
        {
            aes.SetKey(inputs[start].Key.Block);
            var subkey = Double(Double(aes.Encrypt(default)));
            for (end = start; end < inputs.Length && inputs[end].Key == inputs[start].Key; end++)
            {
                var first = Block(0, LabelAndSeparator, PrefixOf(inputs[end]), inputs[end].Index.I);
                blocks[3 * end] = aes.Encrypt(first | one);
                blocks[(3 * end) + 1] = aes.Encrypt(first | two);
                blocks[(3 * end) + 2] = aes.Encrypt(first | three);
            }

            for (int k = start; k < end; k++)
            {
                var second = Block(inputs[k].Index.J, 8 * OutputLength, Padding, 0) ^ subkey;
                blocks[3 * k] = aes.Encrypt(blocks[3 * k] ^ second);
                blocks[(3 * k) + 1] = aes.Encrypt(blocks[(3 * k) + 1] ^ second);
                blocks[(3 * k) + 2] = aes.Encrypt(blocks[(3 * k) + 2] ^ second);
            }
        }
    }

    /// <summary>The step from L to K1, and from K1 to K2, in SP 800-38B.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Double(Vector128<byte> block)
    {
        ulong high = BinaryPrimitives.ReverseEndianness(block.AsUInt64()[0]);
        ulong low = BinaryPrimitives.ReverseEndianness(block.AsUInt64()[1]);
        return Vector128.Create(
            BinaryPrimitives.ReverseEndianness((high << 1) | (low >> 63)),
            BinaryPrimitives.ReverseEndianness((low << 1) ^ (0x87 * (high >> 63)))).AsByte();
    }
}
