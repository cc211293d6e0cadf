using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Schemes;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Primitives;

namespace ScmsSim.Simulation.Parties;

/// <summary>The RA's name for a device when it talks to one linkage authority. It tells that authority nothing else.</summary>
internal readonly record struct ChainId(ulong Value);

/// <summary>A device's chains at the two linkage authorities. Only the RA knows that they belong together.</summary>
internal readonly record struct LinkageChains(ChainId First, ChainId Second);

/// <summary>A linkage authority's record of one value. Only <paramref name="Encrypted"/> leaves it.</summary>
internal sealed record PreLinkage(ChainId Chain, KeyIndex Index, LinkageSeed Seed, LinkageValue Value, EncryptedIndividualPlv Encrypted);

/// <summary>One of the two linkage authorities. It keeps a chain of seeds for each device, starting at the first period.</summary>
internal sealed class LinkageAuthority(ushort id, Policy policy, Entropy entropy)
{
    private readonly SeedChains _seeds = new(id, policy.Indices.I.From, entropy);

    public ushort Id => id;

    /// <summary>Shared with the ACA alone, so that the RA cannot read what it passes on.</summary>
    public PreSharedKey KeyForAca { get; } = new(entropy.Draw("key for the ACA").AsSpan(0, Aes128Ccm.KeyLength));

    /// <summary>The RA's question: this authority's half of one certificate's linkage value.</summary>
    public PreLinkage Provide(ChainId chain, KeyIndex index)
    {
        var seed = _seeds.At(chain.Value, index.I);
        var half = seed.PreLinkageValue(index.J);

        byte[] random = entropy.Draw("encryption", Wire.Context(chain.Value, index));
        var encrypted = KeyForAca.EncryptPlv(
            id, keyNonce: random.AsSpan(..12), dataKey: random.AsSpan(16..32), dataNonce: random.AsSpan(32..44), half);
        return new(chain, index, seed, half, encrypted);
    }

    /// <summary>The MA's question: the seed of the period from which a device is revoked. It does not give away earlier ones.</summary>
    public LinkageSeed FindSeed(ChainId chain, uint period) => _seeds.At(chain.Value, period);
}
