using ScmsSim.Ieee1609.Schema;

namespace ScmsSim.Ieee1609.Structures;

/// <summary>A certificate revocation list. It travels as the payload of a signed message with <see cref="Psid.Crl"/>.</summary>
public sealed record CrlContents(
    ushort CrlSeries, HashedId8 CrlCraca, Time32 IssueDate, Time32 NextCrl, CrlPriorityInfo PriorityInfo, CrlBody TypeSpecific)
{
    /// <summary>Reads its COER encoding, which must fill <paramref name="bytes"/>.</summary>
    /// <exception cref="CoerException">The bytes are anything else.</exception>
    public static CrlContents Decode(ReadOnlySpan<byte> bytes) => CrlSchema.Contents.Decode(nameof(CrlContents), bytes);

    /// <summary>Its COER encoding. For a decoded value, these are the bytes that it was read from.</summary>
    public byte[] Encode() => CrlSchema.Contents.Encode(this);

    /// <summary>Labels every byte of its encoding.</summary>
    public Field Describe() =>
        CrlSchema.Contents.Describe(nameof(CrlContents), "A list of revoked certificates.", this);
}

/// <summary>Helps a device that is short of space to choose which CRLs to keep.</summary>
public sealed record CrlPriorityInfo(byte? Priority = null) : ExtensibleSequence;

/// <summary>TypeSpecificCrlContents. A delta lists only what is new since the previous CRL.</summary>
public abstract record CrlBody
{
    /// <summary>Certificates named by their hashes.</summary>
    public sealed record Hashes(HashIdCrl List, bool IsDelta = false) : CrlBody;

    /// <summary>Devices named by their linkage seeds.</summary>
    public sealed record Linked(LinkageValueCrl List, bool IsDelta = false) : CrlBody;

    /// <summary>As <see cref="Linked"/>, in the layout that has room to name the linkage algorithms.</summary>
    public sealed record LinkedWithAlg(LinkageValueCrl List, bool IsDelta = false) : CrlBody;

    /// <inheritdoc cref="IUnknownAlternative"/>
    public sealed record Unknown(int Tag, Octets Content) : CrlBody, IUnknownAlternative;
}

/// <summary>ToBeSignedHashIdCrl.</summary>
public sealed record HashIdCrl(uint CrlSerial, IReadOnlyList<HashBasedRevocationInfo> Entries) : ExtensibleSequence;

/// <summary>The last 10 bytes of a revoked certificate's hash, and when it expires.</summary>
public sealed record HashBasedRevocationInfo(Octets Id, Time32 Expiry) : ExtensibleSequence;

/// <summary>ToBeSignedLinkageValueCrl. Its seeds are those of period IRev. <see cref="LinkedCrl"/> builds and flattens it.</summary>
public sealed record LinkageValueCrl(
    ushort IRev,
    byte IndexWithinI,
    IReadOnlyList<JMaxGroup>? Individual,
    IReadOnlyList<GroupCrlEntry>? Groups = null,
    IReadOnlyList<GroupSingleSeedCrlEntry>? GroupsSingleSeed = null) : ExtensibleSequence;

/// <summary>Devices that have the same number of certificates in a period.</summary>
public sealed record JMaxGroup(byte JMax, IReadOnlyList<LAGroup> Contents) : ExtensibleSequence;

/// <summary>Devices that have the same two linkage authorities.</summary>
public sealed record LAGroup(ushort La1Id, ushort La2Id, IReadOnlyList<IMaxGroup> Contents) : ExtensibleSequence;

/// <summary>Devices whose certificates end with the same period.</summary>
public sealed record IMaxGroup(ushort IMax, IReadOnlyList<IndividualRevocation> Contents, IReadOnlyList<Octets>? SingleSeed = null)
    : ExtensibleSequence;

/// <summary>One device's two seeds, of 16 bytes each.</summary>
public sealed record IndividualRevocation(Octets LinkageSeed1, Octets LinkageSeed2) : ExtensibleSequence;

/// <summary>The two seeds of a group of devices.</summary>
public sealed record GroupCrlEntry(ushort IMax, ushort La1Id, Octets LinkageSeed1, ushort La2Id, Octets LinkageSeed2)
    : ExtensibleSequence;

/// <summary>The seed of a group of devices that has only one linkage authority.</summary>
public sealed record GroupSingleSeedCrlEntry(ushort IMax, ushort LaId, Octets LinkageSeed);
