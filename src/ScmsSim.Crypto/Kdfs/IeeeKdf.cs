using System.Buffers.Binary;
using System.Runtime.Intrinsics;
using Org.BouncyCastle.Crypto;

namespace ScmsSim.Crypto.Kdfs;

/// <summary>
/// The expansion function of IEEE 1609.2.1: block t is AES(k, x) XOR x, for x = context ‖ t, with t from 1 in four bytes.
/// The key is 16 bytes and the context 12.
/// </summary>
public sealed class IeeeKdf : Kdf
{
    private const int Block = AesEngines.BlockLength;
    private const int ContextLength = 12;
    private IeeeKdf(string name, uint encryptionPrefix, AesImplementation aes) =>
        (Name, EncryptionPrefix, Aes) = (name, encryptionPrefix, aes);

    /// <inheritdoc/>
    public override string Name { get; }

    /// <inheritdoc/>
    public override uint EncryptionPrefix { get; }

    /// <inheritdoc/>
    public override bool IsInteroperable => EncryptionPrefix == base.EncryptionPrefix;

    /// <inheritdoc/>
    public override string? Standard => IsInteroperable ? "IEEE 1609.2.1" : null;

    /// <inheritdoc/>
    public override string Primitive => "AES-128";

    internal AesImplementation Aes { get; }

    /// <summary>The KDF as the standard defines it.</summary>
    public static IeeeKdf Create(AesImplementation aes = AesImplementation.Fastest) => new("ieee", 0xffffffff, aes);

    /// <summary>The KDF with the encryption prefix 11111111, as Chen's paper prints it. No standard defines this.</summary>
    public static IeeeKdf CreatePad11(AesImplementation aes = AesImplementation.Fastest) => new("ieee-pad11", 0x11111111, aes);

    /// <inheritdoc/>
    public override KeyedKdf WithKey(ReadOnlySpan<byte> key) => new Keyed(Encryptor(key), xor: true);

    /// <summary>The same code with the final XOR left out, to measure what it costs. This is not the standard's KDF.</summary>
    public KeyedKdf WithKeyOmittingXor(ReadOnlySpan<byte> key) => new Keyed(Encryptor(key), xor: false);

    /// <inheritdoc/>
    public override Workload CountWork(int contextLength, int outputLength) =>
        new("AES block", (outputLength + Block - 1) / Block, ForKeySetup: 0);

    /// <inheritdoc/>
    public override IReadOnlyList<KdfBlock> Describe(ReadOnlySpan<byte> key, IReadOnlyList<KdfField> context, int outputLength)
    {
        byte[] output = new byte[outputLength];
        WithKey(key).Derive(KdfField.Join(context), output);
        var aes = Encryptor(key);
        string arguments = $"enc -aes-128-ecb -nopad -K {Convert.ToHexStringLower(key)} | xxd -p";
        return [.. output.Chunk(Block).Select((part, index) =>
        {
            KdfField[] input = [.. context, KdfField.Counter(index + 1)];
            byte[] x = KdfField.Join(input), encrypted = new byte[Block];
            aes.ProcessBlock(x, encrypted);
            return new KdfBlock("AES(k, x) XOR x", input, encrypted, part, KdfBlock.PipeToOpenSsl(x, arguments));
        })];
    }

    private IBlockCipher Encryptor(ReadOnlySpan<byte> key)
    {
        Lengths.Require(key, Block, "The key of the IEEE KDF");
        return Aes.CreateEncryptor(key);
    }

    private sealed class Keyed(IBlockCipher aes, bool xor) : KeyedKdf
    {
        public override void Derive(ReadOnlySpan<byte> context, Span<byte> output)
        {
            Lengths.Require(context, ContextLength, "The context of the IEEE KDF (prefix, i and j)");
            Span<byte> x = stackalloc byte[Block], encrypted = stackalloc byte[Block];
            context[..ContextLength].CopyTo(x);
            var head = Vector128.Create<byte>(x).AsUInt32();
            for (uint t = 1; !output.IsEmpty; t++)
            {
                // One whole store: patching the counter in memory would stall the cipher's load of the block.
                var input = head.WithElement(3, BitConverter.IsLittleEndian ? BinaryPrimitives.ReverseEndianness(t) : t).AsByte();
                input.CopyTo(x);
                aes.ProcessBlock(x, encrypted);
                var block = Vector128.Create<byte>(encrypted);
                if (xor)
                {
                    block ^= input;
                }

                if (!block.TryCopyTo(output))
                {
                    block.CopyTo(encrypted);
                    encrypted[..output.Length].CopyTo(output);
                    return;
                }

                output = output[Block..];
            }
        }
    }
}
