using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves;
using ScmsSim.Simulation.Parties;

namespace ScmsSim.Simulation.Observers;

/// <summary>
/// The RA looks for its cocoon keys in the certificates. If the ACA moved them all by the same c·G, two certified points differ
/// from two cocoon keys by that same point. So the RA first looks for a common difference, and takes it off.
/// </summary>
internal sealed class RaByKeys(ICurveEngine engine) : Observer("ra", "RA", Members.Ra)
{
    /// <summary>The devices that sent each A and k. Those that share both have the same cocoon keys.</summary>
    private readonly Dictionary<CaterpillarShare, SortedSet<string>> _holders = [];
    private readonly List<(int Pseudonym, SortedSet<string> Holders)> _found = [];

    /// <summary>c·G. Until one is found it is the point at infinity, which is right for c = 0.</summary>
    private Point _difference;
    private int _tried;

    public override string Attempt => "its cocoon keys, moved or not";

    /// <summary>A constant c shows in any two certificates, so the search ends after a few hundred.</summary>
    public override bool IsSampling => _found.Count == 0 && _tried < ZeroKeyGuess.SampleSize;

    public override IEnumerable<Claim> Watch(Evidence evidence)
    {
        Point[] cocoonKeys = [.. evidence.Requests.Select(request => request.Cocoon.SigningKey.Value)];
        Point[] certified = [.. evidence.Air.Select(heard => heard.Sighting.Sender.CertifiedPoint)];
        if (IsSampling)
        {
            _tried += certified.Length;
            _difference = CommonDifference(certified, cocoonKeys);
        }

        var requests = evidence.Requests.ToLookup(request => request.Cocoon.SigningKey.Value);
        Point[] guesses = _difference.IsInfinity ? certified : AddToAll(engine.Curve.Opposite(_difference), certified);
        foreach (var (heard, B) in evidence.Air.Zip(guesses))
        {
            if (requests.Contains(B))
            {
                _found.Add((heard.Number, HoldersOf(requests[B])));
            }
        }

        return [];
    }

    /// <summary>Only now is it known which keys two devices share.</summary>
    public override IEnumerable<Claim> Conclude(Aftermath aftermath) => _found.Select(Claim (found) => found.Holders.Count == 1
        ? new Claim.Naming(found.Pseudonym, found.Holders.First())
        : new Claim.Narrowing(found.Pseudonym, found.Holders));

    /// <summary>A point that is R − B for every R that it takes to tell, each with some B; or else the point at infinity.</summary>
    private Point CommonDifference(Point[] certified, Point[] cocoonKeys)
    {
        if (certified.Distinct().ToArray() is not [var first, var second, .. var others])
        {
            return default;
        }

        Point[] opposites = Array.ConvertAll(cocoonKeys, B => engine.Curve.Opposite(B));
        var differences = AddToAll(first, opposites).Intersect(AddToAll(second, opposites)).ToHashSet();

        // Where devices share an expansion key, their cocoon keys have common differences of their own.
        for (int k = 0; k < others.Length && differences.Count > 1; k++)
        {
            differences.IntersectWith(AddToAll(others[k], opposites));
        }

        return differences.FirstOrDefault();
    }

    private Point[] AddToAll(Point point, Point[] points)
    {
        var sums = new Point[points.Length];
        Array.Fill(sums, point);
        engine.Add(sums, points, sums);
        return sums;
    }

    private SortedSet<string> HoldersOf(IEnumerable<Forwarded> sameKey)
    {
        var share = sameKey.First().Device.Keys[Purpose.Signing];
        _holders.TryAdd(share, new(StringComparer.Ordinal));
        _holders[share].UnionWith(sameKey.Select(request => request.Device.DeviceName));
        return _holders[share];
    }
}
