using System.Collections.Concurrent;
using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Schemes;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Primitives;
using ScmsSim.Simulation.Scenarios;

namespace ScmsSim.Simulation.Parties;

/// <summary>The RA's name for a device when it talks to one linkage authority. It tells that authority nothing else.</summary>
internal readonly record struct ChainId(ulong Value);

/// <summary>A linkage authority's record of one value. Only <paramref name="Encrypted"/> leaves it.</summary>
internal sealed record PreLinkage(ChainId Chain, KeyIndex Index, LinkageSeed Seed, LinkageValue Value, EncryptedIndividualPlv Encrypted);

/// <summary>One of the two linkage authorities. It keeps a chain of seeds for each device, starting at the first period.</summary>
internal sealed class LinkageAuthority(ushort id, Entropy entropy, uint firstPeriod)
{
    private const int CheckpointDistance = 64;

    /// <summary>Seeds kept along long chains, so that a late period does not cost a walk from the start.</summary>
    private readonly ConcurrentDictionary<(ChainId Chain, uint Checkpoint), LinkageSeed> _checkpoints = [];

    public ushort Id => id;

    /// <summary>Shared with the ACA alone, so that the RA cannot read what it passes on.</summary>
    public PreSharedKey KeyForAca { get; } = new(entropy.Draw("key for the ACA").AsSpan(0, Aes128Ccm.KeyLength));

    public IEnumerable<PreLinkage> Provide(ChainId chain, IndexRun indices)
    {
        uint period = indices[0].I;
        var seed = SeedAt(chain, period);
        foreach (var index in indices)
        {
            (seed, period) = (seed.Advance((int)(index.I - period)), index.I);
            var value = seed.PreLinkageValue(index.J);
            byte[] nonce = entropy.Draw("nonce", Wire.Context(chain.Value, index))[..Aes128Ccm.NonceLength];
            yield return new(chain, index, seed, value, KeyForAca.EncryptPlv(id, nonce, value));
        }
    }

    /// <summary>What the authority gives up when a device is revoked from this period on.</summary>
    public LinkageSeed SeedAt(ChainId chain, uint period)
    {
        var (wanted, rest) = Math.DivRem(period - firstPeriod, CheckpointDistance);
        uint at = wanted;
        LinkageSeed seed = default;
        while (at > 0 && !_checkpoints.TryGetValue((chain, at), out seed))
        {
            at--;
        }

        seed = at > 0 ? seed : new(id, entropy.Draw("seed", Wire.Context(chain.Value)).AsSpan(0, LinkageSeed.Length));
        while (at < wanted)
        {
            _checkpoints[(chain, ++at)] = seed = seed.Advance(CheckpointDistance);
        }

        return seed.Advance((int)rest);
    }
}
