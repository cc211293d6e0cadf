using ScmsSim.Crypto.Schemes;
using ScmsSim.Simulation.Parties;

namespace ScmsSim.Simulation.Observers;

/// <summary>
/// Together the linkage authorities have both halves of every linkage value. They do not know which of their chains belong
/// together, but the XOR of the right two halves is on the air, and that of a wrong two is not.
/// </summary>
internal sealed class BothLas() : Observer("bothLas", "both LAs", Members.BothLas)
{
    public override string Attempt => "pairing their halves";

    /// <summary>Each pseudonym that they recognise, with its chain at the first authority.</summary>
    public static IEnumerable<(int Pseudonym, ChainId Chain)> Recognise(Evidence evidence)
    {
        if (evidence.Air.Count == 0)
        {
            yield break;
        }

        var secondHalves = evidence.SecondHalves.ToLookup(half => half.Index, half => half.Value);
        foreach (var firstHalves in evidence.FirstHalves.GroupBy(half => half.Index))
        {
            LinkageValue[] partners = [.. secondHalves[firstHalves.Key]];
            foreach (var (place, half) in firstHalves.Index())
            {
                if (FindPartner(evidence, half.Value, partners, place) is { } number)
                {
                    yield return (number, half.Chain);
                }
            }
        }
    }

    public override IEnumerable<Claim> Watch(Evidence evidence) =>
        Recognise(evidence).Select(found => new Claim.Grouping(found.Pseudonym, found.Chain.Value));

    /// <summary>Tries every half of the same i and j, starting with the one that was asked for at the same moment.</summary>
    private static int? FindPartner(Evidence evidence, LinkageValue half, LinkageValue[] partners, int start)
    {
        for (int tried = 0; tried < partners.Length; tried++)
        {
            if (evidence.NumberOf(half.Xor(partners[(start + tried) % partners.Length])) is { } number)
            {
                return number;
            }
        }

        return null;
    }
}
