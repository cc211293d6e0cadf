using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Kdfs;

namespace ScmsSim.Scenarios;

/// <summary>A scenario that <see cref="ScenarioReader"/> has checked, with every default filled in.</summary>
internal sealed record Scenario
{
    public required string Name { get; init; }

    public required string? Description { get; init; }

    public required ulong Seed { get; init; }

    /// <summary>The RA's KDF, and that of every device without its own.</summary>
    public required Kdf Kdf { get; init; }

    public required Curve Curve { get; init; }

    public required Variant Variant { get; init; }

    public required IndexGrid Indices { get; init; }

    public required Fleet Fleet { get; init; }

    public required CertificateKind Certificates { get; init; }

    public required IReadOnlyList<Revocation> Revocations { get; init; }

    public required IReadOnlyList<Fault> Faults { get; init; }

    public required Expectation Expect { get; init; }

    /// <summary>The purposes that each device has a caterpillar key for.</summary>
    public IReadOnlyList<Purpose> Purposes => Variant == Variant.Original ? [Purpose.Signing, Purpose.Encryption] : [Purpose.Signing];

    public long KeyCount => CertificateCount * Purposes.Count;

    /// <summary>One for each device, i and j, where the scenario has certificates.</summary>
    public long CertificateCount => Fleet.Count * Indices.Count;
}

internal enum Variant
{
    Original,
    Unified,
    CompactUnified,
}

internal enum CertificateKind
{
    None,
    Implicit,
    Explicit,
}

internal enum Fault
{
    RaSwapsKey,
    TamperedResponse,
    NoAcaRandomness,
    NoShuffle,
}

/// <summary>Revokes the device with this number in the fleet, from period <paramref name="FromI"/> on.</summary>
internal sealed record Revocation(long Device, uint FromI);

internal sealed record Expectation(long Mismatched, long Rejected);
