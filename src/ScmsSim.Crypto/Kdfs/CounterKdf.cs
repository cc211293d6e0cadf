using System.Buffers.Binary;
using ScmsSim.Crypto.Macs;

namespace ScmsSim.Crypto.Kdfs;

/// <summary>
/// SP 800-108r1 in counter mode, without its optional K(0) step: block t is PRF(k, t ‖ label ‖ 00 ‖ context ‖ L),
/// with t from 1 and the output's length L in bits, each in four bytes.
/// </summary>
/// <param name="name">The name that commands use.</param>
/// <param name="primitive">What the PRF is built on.</param>
/// <param name="prf">The MAC that serves as the PRF.</param>
/// <param name="keyLength">The one key length that the name stands for, or null to leave it to the PRF.</param>
public sealed class CounterKdf(string name, string primitive, Mac prf, int? keyLength = null) : LabelledKdf
{
    private const int Word = sizeof(uint);

    /// <inheritdoc/>
    public override string Name => name;

    /// <inheritdoc/>
    public override string Standard => "SP 800-108r1 counter";

    /// <inheritdoc/>
    public override string Primitive => primitive;

    /// <summary>The MAC that serves as the PRF.</summary>
    public Mac Prf => prf;

    internal int? KeyLength => keyLength;

    /// <inheritdoc/>
    public override KeyedKdf WithKey(ReadOnlySpan<byte> key, ReadOnlySpan<byte> label) =>
        new Keyed(KeyPrf(key), prf.TagLength, label.ToArray());

    /// <summary>Derives from input that is already joined, as NIST's vectors give it: block t is PRF(k, t ‖ fixedInput).</summary>
    /// <exception cref="ArgumentException">The counter is not 8, 16, 24 or 32 bits, or cannot count the blocks.</exception>
    public void DeriveFromFixedInput(ReadOnlySpan<byte> key, ReadOnlySpan<byte> fixedInput, int counterBits, Span<byte> output)
    {
        if (counterBits is not (8 or 16 or 24 or 32))
        {
            throw new ArgumentException($"The counter must be 8, 16, 24 or 32 bits, but it is {counterBits}.");
        }

        long limit = ((1L << counterBits) - 1) * prf.TagLength;
        if (output.Length > limit)
        {
            throw new ArgumentException($"A counter of {counterBits} bits gives at most {limit} bytes with this PRF.");
        }

        byte[] input = [0, 0, 0, 0, .. fixedInput];
        Fill(KeyPrf(key), prf.TagLength, input, counterBits / 8, output);
    }

    /// <inheritdoc/>
    public override Workload CountWork(int contextLength, int outputLength)
    {
        var block = prf.CountWork(InputLength(DefaultLabel.Length, contextLength), prf.TagLength);
        return block with { PerCall = block.PerCall * ((outputLength + prf.TagLength - 1) / prf.TagLength) };
    }

    /// <inheritdoc/>
    public override IReadOnlyList<KdfBlock> Describe(ReadOnlySpan<byte> key, IReadOnlyList<KdfField> context, int outputLength)
    {
        byte[] output = new byte[outputLength];
        WithKey(key).Derive(KdfField.Join(context), output);
        var mac = KeyPrf(key);
        string arguments = $"mac -macopt hexkey:{Convert.ToHexStringLower(key)} {prf.OpenSslArguments(key.Length)}";
        return [.. output.Chunk(prf.TagLength).Select((part, index) =>
        {
            KdfField[] input =
            [
                KdfField.Counter(index + 1),
                new("label", "\"KDF\" in ASCII: says what the output is for.", DefaultLabel.ToArray()),
                new("separator", "A zero byte that ends the label.", new byte[1]),
                .. context,
                KdfField.OfNumber("length", "The length of the whole output, in bits.", 8 * (uint)outputLength),
            ];
            byte[] x = KdfField.Join(input), tag = new byte[prf.TagLength];
            mac.Compute(x, tag);
            return new KdfBlock($"{prf.Name.ToUpperInvariant()}(k, x)", input, tag, part, KdfBlock.PipeToOpenSsl(x, arguments));
        })];
    }

    private static int InputLength(int label, int context) => Word + label + 1 + context + Word;

    /// <summary>Runs the counter in the first four bytes of the input, of which the PRF sees the last few.</summary>
    private static void Fill(KeyedMac mac, int block, Span<byte> input, int counterBytes, Span<byte> output)
    {
        for (uint t = 1; !output.IsEmpty; t++)
        {
            BinaryPrimitives.WriteUInt32BigEndian(input, t);
            int length = Math.Min(block, output.Length);
            mac.Compute(input[(Word - counterBytes)..], output[..length]);
            output = output[length..];
        }
    }

    private KeyedMac KeyPrf(ReadOnlySpan<byte> key)
    {
        if (keyLength is int length)
        {
            Lengths.Require(key, length, "The key");
        }

        return prf.WithKey(key);
    }

    private sealed class Keyed(KeyedMac mac, int block, byte[] label) : KeyedKdf
    {
        public override void Derive(ReadOnlySpan<byte> context, Span<byte> output)
        {
            if (output.Length > uint.MaxValue / 8)
            {
                throw new ArgumentException("The output's length in bits must fit in four bytes.");
            }

            int length = InputLength(label.Length, context.Length);
            Span<byte> input = length <= 128 ? stackalloc byte[length] : new byte[length];
            label.CopyTo(input[Word..]);
            context.CopyTo(input[(Word + label.Length + 1)..]);
            BinaryPrimitives.WriteUInt32BigEndian(input[^Word..], 8 * (uint)output.Length);
            Fill(mac, block, input, Word, output);
        }
    }
}
