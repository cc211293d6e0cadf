using ScmsSim.Simulation.Scenarios;

namespace ScmsSim.Simulation.Running;

/// <summary>
/// How the RA fills its bounded pools. Devices form cohorts, and each pool takes the same slice of indices from every device
/// of one cohort, so that even a device with thousands of certificates is mixed with many others.
/// </summary>
internal sealed class PoolPlan
{
    /// <summary>A full pool holds at least about this many requests, and fewer than twice as many.</summary>
    public const int PoolSize = 512;

    /// <summary>The fewest devices in a pool, where the fleet has that many.</summary>
    public const int SmallestCohort = 64;

    private readonly IndexGrid _indices;
    private readonly long _devices;
    private readonly long _cohorts;
    private readonly int _slice;

    public PoolPlan(Scenario scenario)
    {
        // An RA that does not shuffle has no reason to mix, and serves one device after another.
        (_indices, _devices) = (scenario.Indices, scenario.Fleet.Count);
        long cohort =
            Math.Min(_devices, Math.Max(scenario.Conduct.RaShuffles ? SmallestCohort : 1, PoolSize / _indices.Count));
        _cohorts = _devices / cohort;
        _slice = (int)Math.Min(_indices.Count, PoolSize / cohort);
        PoolsInCohort = (_indices.Count + _slice - 1) / _slice;
    }

    public long PoolsInCohort { get; }

    public long Pools => _cohorts * PoolsInCohort;

    /// <summary>Cohorts differ in size by one at most, so that no last device is left in a small one.</summary>
    public (long First, int Count) Devices(long cohort)
    {
        long first = cohort * _devices / _cohorts;
        return (first, (int)(((cohort + 1) * _devices / _cohorts) - first));
    }

    public IndexRun Slice(long pool)
    {
        long first = pool % PoolsInCohort * _slice;
        return new(_indices, first, (int)Math.Min(_slice, _indices.Count - first));
    }
}
