using ScmsSim.Crypto.Schemes;

namespace ScmsSim.Simulation.Primitives;

/// <summary>
/// One linkage authority's hash chains. A bounded cache holds recent seeds, so that a late period does not cost a walk from the
/// first. Threads may share it: an entry never changes, and a lost one is computed again.
/// </summary>
internal sealed class SeedChains(ushort laId, uint firstPeriod, Entropy entropy)
{
    private const int CacheSize = 1 << 15;
    private readonly Entry?[] _cache = new Entry[CacheSize];

    public LinkageSeed At(ulong chain, uint period)
    {
        var entry = Nearest(chain, period);
        while (entry.Period < period)
        {
            entry = Keep(new(chain, entry.Period + 1, entry.Seed.Advance(1)));
        }

        return entry.Seed;
    }

    private static int PlaceOf(ulong chain, uint period) => HashCode.Combine(chain, period) & (CacheSize - 1);

    /// <summary>The latest seed at hand that is not after this period.</summary>
    private Entry Nearest(ulong chain, uint period)
    {
        for (long earlier = period; earlier >= firstPeriod; earlier--)
        {
            if (_cache[PlaceOf(chain, (uint)earlier)] is { } entry && entry.Chain == chain && entry.Period == earlier)
            {
                return entry;
            }
        }

        byte[] random = entropy.Draw("seed", Wire.Context(chain));
        return Keep(new(chain, firstPeriod, new(laId, random.AsSpan(0, LinkageSeed.Length))));
    }

    private Entry Keep(Entry entry) => _cache[PlaceOf(entry.Chain, entry.Period)] = entry;

    private sealed record Entry(ulong Chain, uint Period, LinkageSeed Seed);
}
