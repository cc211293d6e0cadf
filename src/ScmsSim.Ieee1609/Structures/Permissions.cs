namespace ScmsSim.Ieee1609.Structures;

/// <summary>An application whose messages the holder may sign, with any limits within it.</summary>
public sealed record PsidSsp(ulong Psid, Ssp? Ssp = null);

/// <summary>ServiceSpecificPermissions: bytes whose meaning the application defines.</summary>
public abstract record Ssp
{
    /// <summary>Bytes that are compared as a whole.</summary>
    public sealed record Opaque(Octets Value) : Ssp;

    /// <summary>Up to 31 bytes that are compared bit by bit.</summary>
    public sealed record Bitmap(Octets Value) : Ssp;

    /// <inheritdoc cref="IUnknownAlternative"/>
    public sealed record Unknown(int Tag, Octets Content) : Ssp, IUnknownAlternative;
}

/// <summary>The kinds of end-entity certificate that a chain may end in.</summary>
[Flags]
public enum EndEntityType : byte
{
    /// <summary>Certificates that sign application messages.</summary>
    App = 0x80,

    /// <summary>Certificates that sign requests for other certificates.</summary>
    Enrol = 0x40,
}

/// <summary>What the holder may grant or ask for, and how long the chain below it may be. A range of −1 is unlimited.</summary>
public sealed record PsidGroupPermissions(
    SubjectPermissions SubjectPermissions,
    long MinChainLength = 1,
    long ChainLengthRange = 0,
    EndEntityType EeType = EndEntityType.App);

/// <summary>The applications that a <see cref="PsidGroupPermissions"/> covers.</summary>
public abstract record SubjectPermissions
{
    /// <summary>Those listed: the alternative <c>explicit</c>.</summary>
    public sealed record Listed(IReadOnlyList<PsidSspRange> Ranges) : SubjectPermissions;

    /// <summary>All that no other group of the certificate lists.</summary>
    public sealed record All : SubjectPermissions;

    /// <inheritdoc cref="IUnknownAlternative"/>
    public sealed record Unknown(int Tag, Octets Content) : SubjectPermissions, IUnknownAlternative;
}

/// <summary>An application, with the permissions that may be granted within it. No range means any.</summary>
public sealed record PsidSspRange(ulong Psid, SspRange? SspRange = null);

/// <summary>A set of service-specific permissions.</summary>
public abstract record SspRange
{
    /// <summary>Exactly those listed.</summary>
    public sealed record Opaque(IReadOnlyList<Octets> Values) : SspRange;

    /// <summary>Any.</summary>
    public sealed record All : SspRange;

    /// <summary>Those that equal the value wherever the mask has a 1.</summary>
    public sealed record Bitmap(Octets SspValue, Octets SspBitmask) : SspRange;

    /// <inheritdoc cref="IUnknownAlternative"/>
    public sealed record Unknown(int Tag, Octets Content) : SspRange, IUnknownAlternative;
}

/// <summary>An extension that applies when the holder signs application messages. The id says what the content is.</summary>
public sealed record AppExtension(byte Id, Octets Content);

/// <summary>CertIssueExtension or CertRequestExtension: which values of an extension the holder may grant or ask for.</summary>
public sealed record ExtensionGrant(byte Id, ExtensionScope Permissions);

/// <summary>The values that an <see cref="ExtensionGrant"/> covers.</summary>
public abstract record ExtensionScope
{
    /// <summary>Those that the content describes.</summary>
    public sealed record Specific(Octets Content) : ExtensionScope;

    /// <summary>Any.</summary>
    public sealed record All : ExtensionScope;
}
