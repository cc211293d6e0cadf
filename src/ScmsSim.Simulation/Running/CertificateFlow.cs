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
    private readonly Dictionary<long, Journey> _reports = [];
    private readonly SortedDictionary<Rejection, long> _rejections = [];
    private readonly LinkingStudy _study = new(scenario);
    private long _pools;
    private long _issued;
    private long _accepted;

    public CertificateResult Run()
    {
        context.Progress.Begin("certificates", scenario.CertificateCount);
        context.Certificates?.Write(_deployment.Authorities.Pki);
        new OrderedWork<Batch>(_plan.Pools, context.Threads, Produce, Consume, context.Cancellation).Run();

        var crls = _deployment.Revoke([.. _reports.Values]).Crls;
        context.Certificates?.Write(crls);
        long checks = _reports.Count == 0 ? 0 : _study.Air.Count;
        var list = context.Clock.Time(CertificateSteps.Flag, 0, () => _deployment.Receive(crls));
        var revocation = context.Clock.Time(CertificateSteps.Flag, checks, () => Score(list));
        var linking = context.Clock.Time(CertificateSteps.Link, 0, () => _study.Finish(list));
        return new()
        {
            Issued = _issued,
            Accepted = _accepted,
            Rejections = _rejections,
            Verified = _study.Air.Count,
            Revocation = revocation,
            Linking = linking,
        };
    }

    private Batch Produce(long pool)
    {
        var members = _cohorts.GetOrAdd(pool / _plan.PoolsInCohort, cohort => new(() =>
        {
            var (first, count) = _plan.Devices(cohort);
            return _deployment.Enrol(first, count);
        })).Value;
        return _deployment.Provision(_deployment.Mix(members, _plan.Slice(pool)));
    }

    private void Consume(Batch batch)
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

        context.Certificates?.Write(batch, context.Cancellation);
        _issued += batch.Journeys.Count;
        _accepted += batch.Air.Count;
        foreach (var rejected in batch.Journeys.Select(journey => journey.Reception).OfType<Reception.Rejected>())
        {
            _rejections[rejected.Reason] = _rejections.GetValueOrDefault(rejected.Reason) + 1;
        }

        CollectReports(batch);
        using (context.Clock.Time(CertificateSteps.Link, batch.Air.Count))
        {
            batch.ShowTo(_study);
        }

        context.Progress.Add(batch.Slots);
    }

    /// <summary>A device is reported with the first message heard from it in the period where its revocation starts.</summary>
    private void CollectReports(Batch batch)
    {
        var offending =
            from journey in batch.Journeys
            where journey.Broadcast?.Heard is not null
            where _revokedFrom.TryGetValue(journey.Member.Device.Number, out uint period) && journey.Index.I == period
            orderby journey.Index.I, journey.Issued.Certificate.HashedId8.Value
            select journey;
        foreach (var journey in offending)
        {
            _reports.TryAdd(journey.Member.Device.Number, journey);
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
