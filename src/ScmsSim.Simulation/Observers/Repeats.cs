using System.Runtime.InteropServices;
using ScmsSim.Crypto.Curves;

namespace ScmsSim.Simulation.Observers;

/// <summary>Finds the pseudonyms that share a value, anywhere in a run.</summary>
/// <param name="capacity">The most values that will be noted. Lists that grew by doubling would take three times the memory.</param>
internal sealed class Repeats(int capacity)
{
    private readonly List<ulong> _traits = new(capacity);
    private readonly List<int> _pseudonyms = new(capacity);

    /// <summary>The last eight bytes of a value stand for it, so that ten million pseudonyms fit in memory.</summary>
    public static ulong TraitOf(ReadOnlySpan<byte> value)
    {
        ulong trait = 0;
        foreach (byte next in value)
        {
            trait = (trait << 8) | next;
        }

        return trait;
    }

    public static ulong TraitOf(in Point point)
    {
        Span<byte> compressed = stackalloc byte[Point.CompressedLength];
        return TraitOf(compressed[..point.WriteCompressed(compressed)]);
    }

    public void Note(int pseudonym, ulong trait)
    {
        _traits.Add(trait);
        _pseudonyms.Add(pseudonym);
    }

    public IEnumerable<Claim> Groups()
    {
        CollectionsMarshal.AsSpan(_traits).Sort(CollectionsMarshal.AsSpan(_pseudonyms));
        var claimed = new HashSet<int>();
        for (int k = 0; k < _traits.Count; k++)
        {
            bool repeatsLast = k > 0 && _traits[k - 1] == _traits[k];
            bool repeatsNext = k + 1 < _traits.Count && _traits[k + 1] == _traits[k];
            if ((repeatsLast || repeatsNext) && claimed.Add(_pseudonyms[k]))
            {
                yield return new Claim.Grouping(_pseudonyms[k], _traits[k]);
            }
        }
    }
}
