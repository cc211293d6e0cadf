using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves;
using ScmsSim.Simulation.Parties;

namespace ScmsSim.Simulation.Observers;

/// <summary>A point of some period that may be A + f·G, and its pseudonym's number if that was heard.</summary>
internal readonly record struct Suspect(Point Point, ushort Period, int? Pseudonym);

/// <summary>
/// Guesses that expansion keys are all zeros. Then f is known for every j, and among the points B − f·G is the caterpillar key A,
/// which repeats for one device. That takes an addition for each j, so the guess is dropped if a first sample shows no repeat.
/// </summary>
internal sealed class ZeroKeyGuess(Policy policy, ICurveEngine engine)
{
    /// <summary>Among 2,047 devices with only two requests each, a sample of this size still holds some thirty pairs.</summary>
    public const int SampleSize = 512;

    private readonly ExpansionFunction _function = new(engine.Curve, policy.Kdf, key: default, Purpose.Signing);
    private readonly Dictionary<ushort, Point[]> _offsets = [];
    private readonly Dictionary<ulong, Waiting> _seenOnce = [];
    private readonly HashSet<ulong> _caterpillars = [];
    private int _tried;

    /// <summary>Whether two points have led to one caterpillar key.</summary>
    public bool Holds => _caterpillars.Count > 0;

    public string Description => Holds ? "B − f·G, with a zero expansion key" : "a zero expansion key, on a sample";

    /// <summary>With one key a device, nothing can repeat.</summary>
    public bool IsWorthTrying => policy.Indices.Count > 1 && (Holds || _tried < SampleSize);

    public List<Claim> Try(IEnumerable<Suspect> suspects)
    {
        var claims = new List<Claim>();
        if (!IsWorthTrying)
        {
            _seenOnce.Clear();
            return claims;
        }

        Suspect[] batch = [.. suspects];
        _tried += batch.Length;
        foreach (var (suspect, candidates) in batch.Zip(Candidates(batch)))
        {
            Place(new(suspect, candidates), claims);
        }

        return claims;
    }

    private static void Group(Waiting point, ulong caterpillar, List<Claim> claims)
    {
        if (point.Suspect.Pseudonym is { } number)
        {
            claims.Add(new Claim.Grouping(number, caterpillar));
        }
    }

    /// <summary>Joins a point to a known caterpillar key, or to an earlier point, or leaves it to wait for a later one.</summary>
    private void Place(Waiting point, List<Claim> claims)
    {
        foreach (ulong candidate in point.Candidates)
        {
            // Equal points have equal candidates under any key, so they show nothing.
            if (_seenOnce.TryGetValue(candidate, out var earlier) && earlier.Suspect.Point != point.Suspect.Point)
            {
                Array.ForEach(earlier.Candidates, other => _seenOnce.Remove(other));
                _caterpillars.Add(candidate);
                Group(earlier, candidate, claims);
            }

            if (_caterpillars.Contains(candidate))
            {
                Group(point, candidate, claims);
                return;
            }
        }

        Array.ForEach(point.Candidates, candidate => _seenOnce[candidate] = point);
    }

    /// <summary>For each suspect, B − f·G for every j.</summary>
    private IEnumerable<ulong[]> Candidates(Suspect[] suspects)
    {
        int count = (int)policy.Indices.J.Count;
        Point[] points = [.. suspects.SelectMany(suspect => Enumerable.Repeat(suspect.Point, count))];
        Point[] offsets = [.. suspects.SelectMany(suspect => OffsetsOf(suspect.Period))];
        engine.Add(points, offsets, points);
        return points.Select(point => Repeats.TraitOf(point)).Chunk(count);
    }

    /// <summary>−f·G for every j.</summary>
    private Point[] OffsetsOf(ushort period)
    {
        if (!_offsets.TryGetValue(period, out var offsets))
        {
            var j = policy.Indices.J;
            Scalar[] values = [.. Enumerable.Range((int)j.From, (int)j.Count)
                .Select(number => engine.Curve.Negate(_function.Evaluate(new(period, (uint)number)).Value))];
            offsets = _offsets[period] = new Point[values.Length];
            engine.MultiplyBase(values, offsets);
        }

        return offsets;
    }

    private sealed record Waiting(Suspect Suspect, ulong[] Candidates);
}
