using System.Collections.Concurrent;
using ScmsSim.Crypto.Curves;
using ScmsSim.Simulation.Observers;
using ScmsSim.Simulation.Parties;

namespace ScmsSim.Simulation.Running;

/// <summary>Streams a scenario's pools through the parties, then revokes, and scores everything against the truth.</summary>
internal sealed class CertificateFlow(Scenario scenario, ICurveEngine engine, RunContext context)
{
    private readonly Deployment _deployment = new(scenario, engine, context.Clock);
    private readonly PoolPlan _plan = new(scenario);
    private readonly ConcurrentDictionary<long, Lazy<Member[]>> _cohorts = [];
    private readonly Dictionary<long, uint> _revokedFrom = scenario.Revocations.ToDictionary(one => one.Device, one => one.FromI);
    private readonly Dictionary<long, Sighting> _reports = [];
    private readonly SortedDictionary<Rejection, long> _rejections = [];
    private readonly LinkingStudy _study = new(scenario);
    private long _pools;
    private long _issued;
    private long _accepted;

    public CertificateResult Run()
    {
        context.Progress.Begin("certificates", scenario.CertificateCount);
        context.Certificates?.Write(_deployment.Pki);
        new OrderedWork<PoolTranscript>(_plan.Pools, context.Threads, Produce, Consume, context.Cancellation).Run();

        var (_, crls) = _deployment.Revoke([.. _reports.Values]);
        context.Certificates?.Write(crls);
        long checks = _reports.Count == 0 ? 0 : _study.Air.Count;
        var list = context.Clock.Time(CertificateSteps.Flag, 0, () => _deployment.Receive(crls));
        var revocation = context.Clock.Time(CertificateSteps.Flag, checks, () => Score(list));
        var linking = context.Clock.Time(CertificateSteps.Link, 0, () => _study.Finish(list));
        return new() { Issued = _issued, Accepted = _accepted, Rejections = _rejections, Verified = _study.Air.Count, Revocation = revocation, Linking = linking };
    }

    private PoolTranscript Produce(long pool)
    {
        var members = _cohorts.GetOrAdd(pool / _plan.PoolsInCohort, cohort => new(() =>
        {
            var (first, count) = _plan.Devices(cohort);
            return _deployment.Enrol(first, count);
        })).Value;
        return _deployment.Provision([.. members.Select(member => (member, _plan.Slice(pool)))]);
    }

    private void Consume(PoolTranscript pool)
    {
        var (cohort, place) = Math.DivRem(_pools++, _plan.PoolsInCohort);
        if (place == 0)
        {
            context.Certificates?.Write(_cohorts[cohort].Value);
        }

        if (place == _plan.PoolsInCohort - 1)
        {
            _cohorts.TryRemove(cohort, out _);
        }

        context.Certificates?.Write(pool, context.Cancellation);
        _issued += pool.Issued.Count;
        _accepted += pool.Air.Count;
        foreach (var rejected in pool.Receptions.OfType<Reception.Rejected>())
        {
            _rejections[rejected.Reason] = _rejections.GetValueOrDefault(rejected.Reason) + 1;
        }

        CollectReports(pool);
        using (context.Clock.Time(CertificateSteps.Link, pool.Air.Count))
        {
            _study.Observe(pool);
        }

        context.Progress.Add(pool.FirstLinkages.Count);
    }

    /// <summary>A device is reported with the first message heard from it in the period where its revocation starts.</summary>
    private void CollectReports(PoolTranscript pool)
    {
        if (_revokedFrom.Count == 0)
        {
            return;
        }

        _deployment.Remember(pool);
        foreach (var (sender, _, heard) in pool.Air)
        {
            if (heard is not null && _revokedFrom.TryGetValue(sender.Owner.Device.Number, out uint from) && heard.Period == from)
            {
                _reports.TryAdd(sender.Owner.Device.Number, heard);
            }
        }
    }

    private RevocationResult Score(RevocationList list)
    {
        long flagged = 0, missed = 0, wrong = 0;
        foreach (var (number, heard) in _study.Air.Index())
        {
            bool isFlagged = list.EntryOf(heard.Period, heard.LinkageValue) is not null;
            bool isRevoked = _revokedFrom.TryGetValue(_study.Senders[number], out uint from) && heard.Period >= from;
            flagged += isFlagged ? 1 : 0;
            missed += isRevoked && !isFlagged ? 1 : 0;
            wrong += isFlagged && !isRevoked ? 1 : 0;
        }

        return new() { Devices = _reports.Count, Flagged = flagged, Missed = missed, WronglyFlagged = wrong };
    }
}
