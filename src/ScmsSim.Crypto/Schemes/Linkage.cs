using System.Buffers.Binary;

namespace ScmsSim.Crypto.Schemes;

/// <summary>Nine bytes: one authority's pre-linkage value, or the XOR of two, which is a certificate's linkage value.</summary>
public readonly record struct LinkageValue
{
    /// <summary>The length in bytes.</summary>
    public const int Length = 9;

    private readonly ulong _head;
    private readonly byte _tail;

    /// <summary>Takes nine bytes.</summary>
    /// <exception cref="ArgumentException">The length is wrong.</exception>
    public LinkageValue(ReadOnlySpan<byte> bytes)
    {
        Lengths.Require(bytes, Length, "A linkage value");
        (_head, _tail) = (BinaryPrimitives.ReadUInt64BigEndian(bytes), bytes[8]);
    }

    private LinkageValue(ulong head, byte tail) => (_head, _tail) = (head, tail);

    /// <summary>Combines this authority's value with the other's.</summary>
    public LinkageValue Xor(LinkageValue other) => new(_head ^ other._head, (byte)(_tail ^ other._tail));

    /// <summary>The nine bytes.</summary>
    public byte[] ToBytes()
    {
        byte[] bytes = new byte[Length];
        BinaryPrimitives.WriteUInt64BigEndian(bytes, _head);
        bytes[8] = _tail;
        return bytes;
    }

    /// <summary>The nine bytes in hex.</summary>
    public override string ToString() => Convert.ToHexStringLower(ToBytes());
}

/// <summary>One linkage authority's seed for one device and period. It steps forward, never back, and prints nothing.</summary>
public readonly record struct LinkageSeed
{
    /// <summary>The length in bytes.</summary>
    public const int Length = 16;

    private readonly UInt128 _value;

    /// <summary>Takes the authority's id and 16 bytes.</summary>
    /// <exception cref="ArgumentException">The length is wrong.</exception>
    public LinkageSeed(ushort laId, ReadOnlySpan<byte> bytes)
    {
        Lengths.Require(bytes, Length, "A linkage seed");
        (LaId, _value) = (laId, BinaryPrimitives.ReadUInt128BigEndian(bytes));
    }

    /// <summary>The id of the linkage authority, which goes into every step.</summary>
    public ushort LaId { get; }

    /// <summary>The seed some periods later. One step is the first 16 bytes of SHA-256(laId ‖ seed ‖ 14 zero bytes).</summary>
    public LinkageSeed Advance(int periods)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(periods);
        Span<byte> input = stackalloc byte[32], hash = stackalloc byte[32];
        BinaryPrimitives.WriteUInt16BigEndian(input, LaId);
        var seed = input.Slice(2, Length);
        BinaryPrimitives.WriteUInt128BigEndian(seed, _value);
        for (int step = 0; step < periods; step++)
        {
            Sha256.Hash(input, hash);
            hash[..Length].CopyTo(seed);
        }

        return new(LaId, seed);
    }

    /// <summary>The first 9 bytes of AES(seed, m) XOR m, for m = laId ‖ j in 4 bytes ‖ 10 zero bytes.</summary>
    public LinkageValue PreLinkageValue(uint j)
    {
        Span<byte> m = stackalloc byte[AesEngines.BlockLength], encrypted = stackalloc byte[AesEngines.BlockLength];
        BinaryPrimitives.WriteUInt16BigEndian(m, LaId);
        BinaryPrimitives.WriteUInt32BigEndian(m[2..], j);
        AesImplementation.Fastest.CreateEncryptor(Reveal()).ProcessBlock(m, encrypted);
        return new LinkageValue(encrypted[..LinkageValue.Length]).Xor(new(m[..LinkageValue.Length]));
    }

    /// <summary>Returns the secret bytes.</summary>
    public byte[] Reveal()
    {
        byte[] bytes = new byte[Length];
        BinaryPrimitives.WriteUInt128BigEndian(bytes, _value);
        return bytes;
    }

    /// <summary>A placeholder, so that a seed cannot reach a log by accident.</summary>
    public override string ToString() => "(secret)";
}
