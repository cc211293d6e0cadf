using System.Buffers.Binary;
using System.Runtime.Intrinsics;

namespace ScmsSim.Crypto.Butterfly;

/// <summary>The 16-byte key of the KDF, which a device shares with the RA. It prints nothing.</summary>
public readonly record struct ExpansionKey
{
    /// <summary>The key's length in bytes.</summary>
    public const int Length = 16;

    private readonly UInt128 _value;

    /// <summary>Takes a key of 16 bytes.</summary>
    /// <exception cref="ArgumentException">The length is wrong.</exception>
    public ExpansionKey(ReadOnlySpan<byte> bytes)
    {
        Lengths.Require(bytes, Length, "An expansion key");
        _value = BinaryPrimitives.ReadUInt128BigEndian(bytes);
    }

    /// <summary>The secret bytes, in a register.</summary>
    internal Vector128<byte> Block => Vector128.Create(
        BinaryPrimitives.ReverseEndianness((ulong)(_value >> 64)), BinaryPrimitives.ReverseEndianness((ulong)_value)).AsByte();

    /// <summary>Returns the secret bytes.</summary>
    public byte[] Reveal()
    {
        byte[] bytes = new byte[Length];
        BinaryPrimitives.WriteUInt128BigEndian(bytes, _value);
        return bytes;
    }

    /// <summary>A placeholder, so that a key cannot reach a log by accident.</summary>
    public override string ToString() => "(secret)";
}
