using ScmsSim.Simulation.Scenarios;

namespace ScmsSim.Simulation.Scheduling;

/// <summary>Where one batch lies in a run.</summary>
/// <param name="Cohort">Its cohort's number in the run.</param>
/// <param name="Pool">Its pool's number in that cohort.</param>
/// <param name="Batch">Its own number in that pool.</param>
internal readonly record struct BatchPlace(long Cohort, int Pool, int Batch);

/// <summary>
/// How the RA fills its bounded pools. Devices form cohorts. A pool holds some whole periods of every device of one cohort, so the
/// pool that a request came in tells the ACA its cohort, and nothing about j. Threads work on a pool a batch at a time.
/// </summary>
internal sealed class PoolPlan
{
    /// <summary>The fewest devices in a pool, where the fleet has that many. A cohort has fewer than twice as many.</summary>
    public const int SmallestCohort = 1024;

    /// <summary>The most requests in a pool, unless one period alone has more.</summary>
    public const int LargestPool = 65_536;

    /// <summary>The most journeys in lockstep: enough to fill the engine, and few enough to stay in the cache.</summary>
    public const int LargestBatch = 200;

    private readonly IndexGrid _indices;
    private readonly long _devices;
    private readonly long _cohorts;

    public PoolPlan(Scenario scenario)
    {
        _indices = scenario.Indices;
        _devices = scenario.Fleet.Count;

        // An RA that does not shuffle finishes one device before it starts the next, so a cohort must fit one pool or be one device.
        long smallest = scenario.Conduct.RaShuffles ? SmallestCohort : Math.Max(1, LargestBatch / _indices.Count);
        _cohorts = Math.Max(1, _devices / smallest);

        long inPeriod = Ceiling(_devices, _cohorts) * _indices.J.Count;
        PoolsInCohort = (int)Ceiling(_indices.I.Count, Math.Max(1, LargestPool / inPeriod));
        BatchesInPool = (int)Ceiling(Ceiling(_indices.I.Count, PoolsInCohort) * inPeriod, LargestBatch);
    }

    public int PoolsInCohort { get; }

    public int BatchesInPool { get; }

    public long Batches => _cohorts * PoolsInCohort * BatchesInPool;

    public BatchPlace PlaceOf(long batch)
    {
        var (pool, inPool) = Math.DivRem(batch, BatchesInPool);
        var (cohort, inCohort) = Math.DivRem(pool, PoolsInCohort);
        return new(cohort, (int)inCohort, (int)inPool);
    }

    public (long First, int Count) Devices(long cohort) => Share(_devices, cohort, _cohorts);

    public IndexRun Indices(int pool)
    {
        var (first, count) = Share(_indices.I.Count, pool, PoolsInCohort);
        return new(_indices, first * _indices.J.Count, (int)(count * _indices.J.Count));
    }

    public (long First, int Count) Slots(int batch, int slotsInPool) => Share(slotsInPool, batch, BatchesInPool);

    /// <summary>One of several shares that differ in size by one at most, so that no small one is left at the end.</summary>
    private static (long First, int Count) Share(long total, long number, long shares)
    {
        long first = number * total / shares;
        long next = (number + 1) * total / shares;
        return (first, (int)(next - first));
    }

    private static long Ceiling(long dividend, long divisor) => (dividend + divisor - 1) / divisor;
}
