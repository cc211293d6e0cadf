using System.Runtime.InteropServices;
using ScmsSim.Simulation.Scenarios;

namespace ScmsSim.Simulation.Observers;

/// <summary>Judges an observer's claims against the true senders, which only the simulation knows.</summary>
internal sealed class LinkingScore(Observer observer, Fleet fleet, IReadOnlyList<int> senders)
{
    private readonly Dictionary<ulong, (int Sender, int Size, bool Wrong, bool Named)> _groups = [];

    public Observer Observer => observer;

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

    public LinkingResult Result() => new()
    {
        Observer = observer.Id,
        Title = observer.Title,
        Attempt = observer.Attempt,
        Linked = _groups.Values.Where(group => !group.Wrong && (group.Size > 1 || group.Named)).Sum(group => (long)group.Size),
        WronglyLinked = _groups.Values.Where(group => group.Wrong).Sum(group => (long)group.Size),
        Of = senders.Count,
    };
}
