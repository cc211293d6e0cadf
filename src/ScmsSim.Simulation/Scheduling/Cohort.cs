using ScmsSim.Simulation.Flows;

namespace ScmsSim.Simulation.Scheduling;

/// <summary>The devices that the RA mixes, and their pools. Each is made by the first thread that needs it.</summary>
internal sealed class Cohort
{
    private const int EnrolledTogether = 256;
    private readonly Lazy<Member[]>[] _parts;
    private readonly Lazy<Pool>?[] _pools;
    private int _partsClaimed;

    public Cohort(Deployment deployment, PoolPlan plan, long number)
    {
        var (first, count) = plan.Devices(number);
        _parts = [.. Enumerable.Range(0, count).Chunk(EnrolledTogether)
            .Select(part => new Lazy<Member[]>(() => deployment.Enrol(first + part[0], part.Length)))];
        _pools = [.. Enumerable.Range(0, plan.PoolsInCohort)
            .Select(pool => new Lazy<Pool>(() => deployment.Mix(Members, plan.Indices(pool))))];
    }

    public IReadOnlyList<Member> Members => [.. _parts.SelectMany(part => part.Value)];

    public Pool Open(int pool, CancellationToken cancellation)
    {
        // A pool needs every device. Threads that arrive early enrol a part each, and do not wait for one to do it all.
        while (_partsClaimed < _parts.Length && Interlocked.Increment(ref _partsClaimed) is var claim && claim <= _parts.Length)
        {
            cancellation.ThrowIfCancellationRequested();
            _ = _parts[claim - 1].Value;
        }

        return _pools[pool]!.Value;
    }

    public void Close(int pool) => _pools[pool] = null;
}
