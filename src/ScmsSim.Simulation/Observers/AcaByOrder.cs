using ScmsSim.Simulation.Parties;

namespace ScmsSim.Simulation.Observers;

/// <summary>
/// The ACA knows how many certificates a device gets for each period, so it takes any unbroken run of requests with exactly those
/// periods, in order, for one device.
/// </summary>
internal sealed class AcaByOrder(Policy policy) : Observer("aca", "ACA", Members.Aca)
{
    /// <summary>The current run's pseudonyms; null for one that was never heard.</summary>
    private readonly List<int?> _run = [];
    private ulong _runs;

    public override string Attempt => "the order in which requests arrive";

    public override IEnumerable<Claim> Watch(Evidence evidence)
    {
        var numbers = evidence.Air.ToLookup(heard => heard.Sighting.LinkageValue, heard => (int?)heard.Number);
        var claims = new List<Claim>();
        foreach (var order in evidence.Issued.Select(one => one.Order))
        {
            if (order.Period != policy.Indices[_run.Count].I)
            {
                _run.Clear();
            }

            if (order.Period == policy.Indices[_run.Count].I)
            {
                _run.Add(numbers[order.LinkageValue].FirstOrDefault());
            }

            if (_run.Count == policy.Indices.Count)
            {
                claims.AddRange(_run.OfType<int>().Select(number => new Claim(number, _runs)));
                _run.Clear();
                _runs++;
            }
        }

        return claims;
    }
}
