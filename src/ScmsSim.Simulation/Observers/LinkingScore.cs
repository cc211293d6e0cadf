using System.Runtime.InteropServices;
using ScmsSim.Simulation.Scenarios;

namespace ScmsSim.Simulation.Observers;

/// <summary>Judges one attempt's claims against the true senders, which only the simulation knows.</summary>
internal sealed class LinkingScore(Observer observer, Fleet fleet, IReadOnlyList<int> senders)
{
    private readonly Dictionary<ulong, Group> _groups = [];
    private long _named;
    private long _misnamed;
    private long _narrowed;

    public Observer Observer => observer;

    public void Add(IEnumerable<Claim> claims)
    {
        foreach (var claim in claims)
        {
            int sender = senders[claim.Pseudonym];
            switch (claim)
            {
                case Claim.Grouping grouping:
                    ref var group = ref CollectionsMarshal.GetValueRefOrAddDefault(_groups, grouping.Label, out bool exists);
                    group = new(sender, group.Size + 1, group.IsMixed || (exists && group.Sender != sender));
                    break;
                case Claim.Naming naming:
                    CountName(naming.Device, sender);
                    break;
                case Claim.Narrowing narrowing:
                    CountName(narrowing.Devices.First(), sender);
                    _narrowed += narrowing.Devices.Contains(fleet[sender].Name) ? 1 : 0;
                    break;
            }
        }
    }

    public LinkingResult Result() => new()
    {
        Observer = observer.Id,
        Title = observer.Title,
        Members = observer.Members,
        Attempt = observer.Attempt,
        Linked = _named + _groups.Values.Where(group => !group.IsMixed && group.Size > 1).Sum(group => (long)group.Size),
        WronglyLinked = _misnamed + _groups.Values.Where(group => group.IsMixed).Sum(group => (long)group.Size),
        Named = _named,
        Narrowed = _narrowed,
        Of = senders.Count,
    };

    private void CountName(string device, int sender)
    {
        if (device == fleet[sender].Name)
        {
            _named++;
        }
        else
        {
            _misnamed++;
        }
    }

    private readonly record struct Group(int Sender, int Size, bool IsMixed);
}
