using ScmsSim.Simulation.Faults;
using ScmsSim.Simulation.Flows;

namespace ScmsSim.Simulation.Results;

/// <summary>
/// Counts the devices that each request could have come from. The ACA sees a request's period, and may know where each pool starts
/// and who is in it, so those are the devices with a request for that period in that pool.
/// </summary>
internal sealed class AnonymityCount(Conduct conduct)
{
    private readonly HashSet<(ushort Period, long Device)> _inPool = [];

    /// <summary>The fewest for any request so far, or null before the first.</summary>
    public int? Smallest { get; private set; }

    public void Add(Batch batch)
    {
        foreach (var journey in batch.Journeys)
        {
            _inPool.Add((journey.Issued.Order.Period, journey.Member.Device.Number));
        }
    }

    public void EndPool()
    {
        foreach (var (_, devices) in _inPool.CountBy(request => request.Period))
        {
            // Without a shuffle, a request's place in the pool gives its device away.
            int candidates = conduct.RaShuffles ? devices : 1;
            Smallest = Math.Min(candidates, Smallest ?? candidates);
        }

        _inPool.Clear();
    }
}
