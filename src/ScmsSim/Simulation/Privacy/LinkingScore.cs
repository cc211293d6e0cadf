using System.Runtime.InteropServices;
using ScmsSim.Scenarios;

namespace ScmsSim.Simulation.Privacy;

/// <summary>One observer's attempt and its score. A failed attempt is no proof that every attempt would fail.</summary>
/// <param name="Observer">Its name in JSON.</param>
/// <param name="Title">Its name in prose.</param>
/// <param name="Attempt">What it tried.</param>
/// <param name="Linked">Pseudonyms that it rightly tied to a named device, or put in a group of two or more from one device.</param>
/// <param name="WronglyLinked">Pseudonyms in groups that mix devices, or that name the wrong one.</param>
/// <param name="Of">All the pseudonyms that were heard.</param>
internal sealed record LinkingResult(string Observer, string Title, string Attempt, long Linked, long WronglyLinked, long Of);

/// <summary>Judges an observer's claims against the true senders, which only the simulation knows.</summary>
internal sealed class LinkingScore(string observer, string title, string attempt, Fleet fleet, IReadOnlyList<int> senders)
{
    private readonly Dictionary<ulong, (int Sender, int Size, bool Wrong, bool Named)> _groups = [];

    public void Add(IEnumerable<Claim> claims)
    {
        foreach (var claim in claims)
        {
            int sender = senders[claim.Pseudonym];
            ref var group = ref CollectionsMarshal.GetValueRefOrAddDefault(_groups, claim.Group, out bool seen);
            bool wrong = group.Wrong || (seen && group.Sender != sender) || (claim.Device is { } name && name != fleet[sender].Name);
            group = (sender, group.Size + 1, wrong, group.Named || claim.Device is not null);
        }
    }

    public LinkingResult Result() => new(
        observer,
        title,
        attempt,
        _groups.Values.Where(group => !group.Wrong && (group.Size > 1 || group.Named)).Sum(group => (long)group.Size),
        _groups.Values.Where(group => group.Wrong).Sum(group => (long)group.Size),
        senders.Count);
}
