using System.Buffers.Binary;
using System.Globalization;

namespace ScmsSim.Ieee1609.Structures;

/// <summary>The last 8 bytes of a hash, as a big-endian number.</summary>
public readonly record struct HashedId8(ulong Value)
{
    /// <summary>The id of something with this hash.</summary>
    public static HashedId8 FromHash(ReadOnlySpan<byte> hash) => new(BinaryPrimitives.ReadUInt64BigEndian(hash[^8..]));

    /// <summary>16 hex digits.</summary>
    public override string ToString() => Value.ToString("x16", CultureInfo.InvariantCulture);
}

/// <summary>The last 3 bytes of a hash, as a big-endian number. The default value, 000000, names nobody.</summary>
public readonly record struct HashedId3
{
    /// <summary>Keeps the last 3 bytes of a longer id.</summary>
    public HashedId3(HashedId8 id) => Value = (uint)id.Value & 0xffffff;

    /// <summary>The number, below 2^24.</summary>
    public uint Value { get; }

    /// <summary>6 hex digits.</summary>
    public override string ToString() => Value.ToString("x6", CultureInfo.InvariantCulture);
}

/// <summary>Provider service identifiers, which name applications.</summary>
public static class Psid
{
    /// <summary>The basic safety message.</summary>
    public const ulong SafetyMessage = 32;

    /// <summary>The messages of IEEE 1609.2.1.</summary>
    public const ulong ScmsManagement = 35;

    /// <summary>Reports of misbehaviour.</summary>
    public const ulong MisbehaviourReport = 38;

    /// <summary>Certificate revocation lists.</summary>
    public const ulong Crl = 256;

    internal static string? NameOf(ulong psid) => psid switch
    {
        SafetyMessage => "safety message",
        ScmsManagement => "SCMS management",
        MisbehaviourReport => "misbehaviour report",
        Crl => "CRL",
        _ => null,
    };
}

/// <summary>A hash function.</summary>
public enum HashAlgorithm : byte
{
    /// <summary>SHA-256, for the 256-bit curves.</summary>
    Sha256,

    /// <summary>SHA-384, for the 384-bit curves.</summary>
    Sha384,

    /// <summary>SM3, for SM2.</summary>
    Sm3,
}

/// <summary>A block cipher in CCM mode.</summary>
public enum SymmAlgorithm : byte
{
    /// <summary>AES-128.</summary>
    Aes128Ccm,

    /// <summary>SM4.</summary>
    Sm4Ccm,
}
