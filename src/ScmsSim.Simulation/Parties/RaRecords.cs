using ScmsSim.Crypto.Butterfly;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Primitives;

namespace ScmsSim.Simulation.Parties;

/// <summary>A device as the RA knows it after checking its request.</summary>
internal sealed record Registration(Certificate Enrollment, EeRaCertRequest Request, ButterflyRequest Keys, LinkageChains Chains)
{
    public string DeviceName => ((CertificateId.Name)Enrollment.ToBeSigned.Id).Value;
}

internal readonly record struct LinkageChains(ChainId First, ChainId Second);

/// <summary>One pseudonym-to-be. In the unified variants the two keys are the same.</summary>
internal sealed record Cocoon(Registration Device, KeyIndex Index, CocoonPublicKey SigningKey, CocoonPublicKey EncryptionKey)
{
    /// <summary>What the RA draws this pseudonym's randomness for.</summary>
    public byte[] Context => Wire.Context(Device.Enrollment.HashedId8.Value, Index);
}

/// <summary>The RA's record of a request that it sent to the ACA.</summary>
internal sealed record Forwarded(Cocoon Cocoon, byte[] Message, HashedId8 Hash);

/// <summary>The ACA's response as the RA hands it on. The device needs the index to find its key, and gets it in a file's name.</summary>
internal sealed record Delivery(HashedId8 Enrollment, KeyIndex Index, byte[] Message);
