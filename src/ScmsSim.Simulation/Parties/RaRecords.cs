using ScmsSim.Crypto.Butterfly;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Primitives;

namespace ScmsSim.Simulation.Parties;

/// <summary>A device as the RA knows it after checking its request.</summary>
internal sealed record Registration(
    string DeviceName, Certificate Enrollment, EeRaCertRequest Request, ButterflyRequest Keys, LinkageChains Chains);

/// <summary>One certificate that the RA has yet to order.</summary>
internal readonly record struct Slot(Registration Device, KeyIndex Index)
{
    /// <summary>What the RA draws this certificate's randomness for.</summary>
    public byte[] Context => Wire.Context(Device.Enrollment.HashedId8.Value, Index);
}

/// <summary>A slot's cocoon keys, B and B′. In the unified variants the two are the same.</summary>
internal sealed record Cocoon(Slot Slot, CocoonPublicKey SigningKey, CocoonPublicKey EncryptionKey)
{
    /// <summary>The point at infinity has no encoding, so such a slot gets no certificate.</summary>
    public bool IsZero => SigningKey.Value.IsInfinity || EncryptionKey.Value.IsInfinity;
}

/// <summary>The RA's record of a request that it sent to the ACA.</summary>
internal sealed record Forwarded(Cocoon Cocoon, byte[] Message, HashedId8 Hash)
{
    public Registration Device => Cocoon.Slot.Device;
}

/// <summary>The ACA's response as the RA hands it on. The device needs the index to find its key, and gets it in a file's name.</summary>
internal sealed record Delivery(KeyIndex Index, byte[] Message);
