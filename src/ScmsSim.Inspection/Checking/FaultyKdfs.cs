using System.Buffers.Binary;
using Org.BouncyCastle.Crypto;
using Org.BouncyCastle.Crypto.Parameters;
using ScmsSim.Crypto.Kdfs;
using ScmsSim.Crypto.Macs;

namespace ScmsSim.Inspection.Checking;

/// <summary>The IEEE KDF with any first counter, and with or without its XOR.</summary>
internal sealed class FaultyIeeeKdf(byte[] key, uint firstCounter, bool omitsXor) : KeyedKdf
{
    private const int Block = 16;

    private readonly IBlockCipher _aes = Encryptor(key);

    public override void Derive(ReadOnlySpan<byte> context, Span<byte> output)
    {
        Span<byte> x = stackalloc byte[Block];
        context.CopyTo(x);
        for (uint t = firstCounter; !output.IsEmpty; t++)
        {
            BinaryPrimitives.WriteUInt32BigEndian(x[context.Length..], t);
            _aes.ProcessBlock(x, output);
            for (int at = 0; at < Block && !omitsXor; at++)
            {
                output[at] ^= x[at];
            }

            output = output[Block..];
        }
    }

    private static IBlockCipher Encryptor(byte[] key)
    {
        var aes = AesUtilities.CreateEngine();
        aes.Init(forEncryption: true, new KeyParameter(key));
        return aes;
    }
}

/// <summary>The parts of a PRF's input in counter mode.</summary>
internal enum InputPart
{
    Counter,
    Label,
    Separator,
    Context,
    Length,

    /// <summary>SP 800-108r1's optional K(0): the PRF of the input without its counter.</summary>
    K0,
}

/// <summary>How counter mode joins its input. As constructed it is the right way.</summary>
internal sealed record CounterLayout
{
    public InputPart[] Parts { get; init; } =
        [InputPart.Counter, InputPart.Label, InputPart.Separator, InputPart.Context, InputPart.Length];

    public uint FirstCounter { get; init; } = 1;

    public int CounterBytes { get; init; } = 4;

    public int LengthBytes { get; init; } = 4;

    /// <summary>What the length field counts for each byte of output.</summary>
    public uint UnitsPerByte { get; init; } = 8;

    public CounterLayout Without(params InputPart[] parts) => this with { Parts = [.. Parts.Except(parts)] };

    /// <summary>Moves the counter to just after a part, or gives null where that is missing.</summary>
    public CounterLayout? CounterAfter(InputPart part)
    {
        var others = Without(InputPart.Counter).Parts;
        int place = Array.IndexOf(others, part) + 1;
        return place > 0 ? this with { Parts = [.. others[..place], InputPart.Counter, .. others[place..]] } : null;
    }
}

/// <summary>Counter mode with any layout.</summary>
internal sealed class LaidOutCounterKdf(Mac prf, byte[] key, CounterLayout layout) : KeyedKdf
{
    private readonly KeyedMac _mac = prf.WithKey(key);
    private readonly byte[] _input = new byte[64 + prf.TagLength];
    private readonly byte[] _k0 = new byte[prf.TagLength];

    public override void Derive(ReadOnlySpan<byte> context, Span<byte> output)
    {
        uint length = layout.UnitsPerByte * (uint)output.Length;
        if (layout.Parts is [.., InputPart.K0])
        {
            _mac.Compute(Join(layout.Without(InputPart.Counter, InputPart.K0).Parts, 0, context, length), _k0);
        }

        for (uint t = layout.FirstCounter; !output.IsEmpty; t++)
        {
            int taken = Math.Min(prf.TagLength, output.Length);
            _mac.Compute(Join(layout.Parts, t, context, length), output[..taken]);
            output = output[taken..];
        }
    }

    private ReadOnlySpan<byte> Join(ReadOnlySpan<InputPart> parts, uint t, ReadOnlySpan<byte> context, uint length)
    {
        Span<byte> number = stackalloc byte[sizeof(ulong)];
        int at = 0;
        foreach (var part in parts)
        {
            BinaryPrimitives.WriteUInt64BigEndian(number, part == InputPart.Counter ? t : length);
            scoped ReadOnlySpan<byte> bytes = part switch
            {
                InputPart.Counter => number[^layout.CounterBytes..],
                InputPart.Label => LabelledKdf.DefaultLabel,
                InputPart.Separator => "\0"u8,
                InputPart.Context => context,
                InputPart.Length => number[^layout.LengthBytes..],
                _ => _k0,
            };
            bytes.CopyTo(_input.AsSpan(at));
            at += bytes.Length;
        }

        return _input.AsSpan(0, at);
    }
}
