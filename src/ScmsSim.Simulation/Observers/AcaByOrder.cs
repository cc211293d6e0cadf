using ScmsSim.Simulation.Parties;

namespace ScmsSim.Simulation.Observers;

/// <summary>
/// The ACA knows how many certificates a device gets for each period. So it takes any unbroken run of requests with exactly those
/// periods, in order or in reverse, for one device.
/// </summary>
internal sealed class AcaByOrder(Policy policy, bool reversed) : Observer("aca", "ACA", Members.Aca)
{
    private readonly List<int> _heard = [];
    private long _length;
    private ulong _runs;

    public override string Attempt => "the order in which requests arrive";

    private uint NextPeriod => policy.Indices[reversed ? policy.Indices.Count - 1 - _length : _length].I;

    public override IEnumerable<Claim> Watch(Evidence evidence)
    {
        var claims = new List<Claim>();
        foreach (var order in evidence.Issued.Select(issued => issued.Order))
        {
            if (order.Period != NextPeriod)
            {
                StartAgain();
            }

            if (order.Period == NextPeriod)
            {
                Extend(evidence.NumberOf(order.LinkageValue));
            }

            if (_length == policy.Indices.Count)
            {
                claims.AddRange(_heard.Count > 1 ? _heard.Select(number => new Claim.Grouping(number, _runs)) : []);
                StartAgain();
            }
        }

        return claims;
    }

    private void Extend(int? pseudonym)
    {
        _length++;
        if (pseudonym is { } number)
        {
            _heard.Add(number);
        }
    }

    private void StartAgain()
    {
        _heard.Clear();
        _length = 0;
        _runs++;
    }
}
