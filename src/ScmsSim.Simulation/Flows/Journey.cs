using ScmsSim.Crypto.Butterfly;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Observers;
using ScmsSim.Simulation.Parties;
using ScmsSim.Simulation.Scenarios;

namespace ScmsSim.Simulation.Flows;

/// <summary>A device that has enrolled and sent its request, as both sides know it.</summary>
internal sealed record Member(OnBoardUnit Unit, SignedCertificateRequest Request, byte[] EncryptedRequest, Registration Registration)
{
    public Device Device => Unit.Car.Device;
}

/// <summary>A slot of the RA, and the device that it is for.</summary>
internal readonly record struct OwnedSlot(Member Member, Slot Slot);

/// <summary>Where a certificate's journey starts: the RA has its cocoon public keys, and the device the private ones.</summary>
internal sealed record ExpandedSlot(Member Member, Cocoon Cocoon, CocoonSecrets Secrets);

/// <summary>Each party's record of one certificate. Reports, observers and lessons all read this.</summary>
/// <param name="Member">Whose it is.</param>
/// <param name="Secrets">The device's cocoon private keys.</param>
/// <param name="First">The first linkage authority's record.</param>
/// <param name="Second">The second's.</param>
/// <param name="Request">The RA's.</param>
/// <param name="Issued">The ACA's.</param>
/// <param name="Response">What the ACA sent to the RA.</param>
/// <param name="Delivery">What reached the device.</param>
/// <param name="Reception">What the device made of it.</param>
internal sealed record Journey(
    Member Member,
    CocoonSecrets Secrets,
    PreLinkage First,
    PreLinkage Second,
    Forwarded Request,
    Issuance Issued,
    byte[] Response,
    Delivery Delivery,
    Reception Reception)
{
    /// <summary>The safety message, unless the device rejected the certificate.</summary>
    public Broadcast? Broadcast { get; init; }

    /// <summary>Whether the device got the bytes that the RA sent.</summary>
    public required bool ArrivedIntact { get; init; }

    public KeyIndex Index => Delivery.Index;

    /// <summary>Whether the RA had the ACA certify a key other than the device's.</summary>
    public bool CertifiesOtherKey => Issued.Order.CocoonKey != Request.Cocoon.SigningKey;

    /// <summary>Whether the RA had the answer encrypted to a key other than the device's, which is then its own.</summary>
    public bool EncryptsToOtherKey => Issued.Order.ReplyKey != Request.Cocoon.EncryptionKey.Value;
}

/// <summary>A safety message, with its true sender.</summary>
internal sealed record Broadcast(Device Sender, Reception.Accepted Pseudonym, byte[] Message)
{
    /// <summary>What a receiver learnt from it, unless it refused it.</summary>
    public Sighting? Heard { get; init; }

    /// <summary>Why it refused it, if it did.</summary>
    public string? Refusal { get; init; }
}

/// <summary>The journeys of some slots of a pool, in the order in which the ACA got them. A zero cocoon key has none.</summary>
internal sealed class Batch(int slots, IReadOnlyList<Journey> journeys)
{
    public int Slots => slots;

    public IReadOnlyList<Journey> Journeys => journeys;

    /// <summary>The safety messages, in an order that does not depend on their senders.</summary>
    public IReadOnlyList<Broadcast> Air { get; } =
    [
        .. journeys.Select(journey => journey.Broadcast).OfType<Broadcast>()
            .OrderBy(broadcast => broadcast.Pseudonym.Index.I)
            .ThenBy(broadcast => broadcast.Pseudonym.Certificate.HashedId8.Value),
    ];

    /// <summary>The journeys taken apart again, since an observer may see only its own party's records.</summary>
    public AuthorityRecords Records => new(
        [.. journeys.Select(journey => journey.Request)],
        [.. journeys.Select(journey => journey.Issued)],
        [.. journeys.Select(journey => journey.First)],
        [.. journeys.Select(journey => journey.Second)]);

    /// <summary>The messages that verified, each with its true sender.</summary>
    public IEnumerable<(Sighting Sighting, Device Sender)> Heard =>
        Air.Where(broadcast => broadcast.Heard is not null).Select(broadcast => (broadcast.Heard!, broadcast.Sender));

    public void ShowTo(LinkingStudy study) => study.Hear(Records, Heard).ShowTo(study.Attempts);
}
