using System.Buffers.Binary;
using Org.BouncyCastle.Crypto;
using Org.BouncyCastle.Crypto.Parameters;
using ScmsSim.Crypto.Kdfs;
using ScmsSim.Crypto.Macs;

namespace ScmsSim.Simulation.Checking;

/// <summary>The IEEE KDF with t = 0, 1, 2. Blocks 1 and 2 are the right KDF's first two.</summary>
internal sealed class IeeeFromZero(Kdf kdf, byte[] key) : KeyedKdf
{
    private const int Block = 16;
    private readonly KeyedKdf _right = kdf.WithKey(key);
    private readonly IBlockCipher _aes = Encryptor(key);

    public override void Derive(ReadOnlySpan<byte> context, Span<byte> output)
    {
        Span<byte> x = [.. context, 0, 0, 0, 0];
        _aes.ProcessBlock(x, output);
        for (int at = 0; at < Block; at++)
        {
            output[at] ^= x[at];
        }

        _right.Derive(context, output[Block..]);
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

    public CounterLayout Without(InputPart part) => this with { Parts = [.. Parts.Where(other => other != part)] };

    /// <summary>Moves the counter so that this many other parts come before it.</summary>
    public CounterLayout CounterAfter(int parts) =>
        this with { Parts = [.. Parts[1..(parts + 1)], InputPart.Counter, .. Parts[(parts + 1)..]] };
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
        if (layout.Parts is [InputPart.Counter, .., InputPart.K0])
        {
            _mac.Compute(Join(layout.Parts.AsSpan(1..^1), 0, context, length), _k0);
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
        Span<byte> number = stackalloc byte[sizeof(uint)];
        int at = 0;
        foreach (var part in parts)
        {
            BinaryPrimitives.WriteUInt32BigEndian(number, part == InputPart.Counter ? t : length);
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
