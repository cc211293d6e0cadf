using ScmsSim.Simulation.Parties;
using ScmsSim.Simulation.Scenarios;

namespace ScmsSim.Simulation.Observers;

/// <summary>
/// The ACA's attempt. It knows how many certificates a device gets for each period, so it takes any unbroken run of requests
/// with exactly those periods, in order, for one device.
/// </summary>
internal sealed class ArrivalOrder(IndexGrid policy)
{
    /// <summary>The current run's pseudonyms; null for one that was never heard.</summary>
    private readonly List<int?> _run = [];
    private ulong _runs;

    public List<Claim> Observe(IReadOnlyList<Issuance> issued, IEnumerable<Heard> air)
    {
        var numbers = air.ToLookup(heard => heard.Sighting.LinkageValue, heard => (int?)heard.Number);
        var claims = new List<Claim>();
        foreach (var order in issued.Select(one => one.Order))
        {
            if (order.Period != policy[_run.Count].I)
            {
                _run.Clear();
            }

            if (order.Period == policy[_run.Count].I)
            {
                _run.Add(numbers[order.LinkageValue].FirstOrDefault());
            }

            if (_run.Count == policy.Count)
            {
                claims.AddRange(_run.OfType<int>().Select(number => new Claim(number, _runs)));
                _run.Clear();
                _runs++;
            }
        }

        return claims;
    }
}
