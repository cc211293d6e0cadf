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
    private readonly ConcurrentDictionary<long, Cohort> _cohorts = [];
    private readonly SortedDictionary<Rejection, long> _rejections = [];
    private readonly RevocationScore _revocation = new(scenario);
    private readonly AnonymityCount _anonymity = new(scenario.Conduct);
    private readonly LinkingStudy _study = new(scenario, engine);
    private long _consumed;
    private long _issued;
    private long _accepted;
    private string? _firstRefusal;

    public CertificateResult Run()
    {
        context.Progress.Begin("certificates", scenario.CertificateCount);
        context.Certificates?.Write(_deployment.Authorities.Pki);
        new OrderedWork<Batch>(_plan.Batches, context.Threads, Produce, Consume, context.Cancellation).Run();

        var crls = _deployment.Revoke(_revocation.Reports).Crls;
        context.Certificates?.Write(crls);

        var clock = context.Clock;
        long checks = _revocation.Reports.Count == 0 ? 0 : _study.Air.Count;
        var list = clock.Time(CertificateSteps.Flag, 0, () => _deployment.Receive(crls));
        var revocation = clock.Time(CertificateSteps.Flag, checks, () => _revocation.Judge(list, _study.Air, _study.Senders));
        var linking = clock.Time(CertificateSteps.Link, 0, () => _study.Finish(list, _deployment.Authorities.Ra.Enquiries));
        return new()
        {
            Issued = _issued,
            Accepted = _accepted,
            Rejections = _rejections,
            Verified = _study.Air.Count,
            FirstRefusal = _firstRefusal,
            Revocation = revocation,
            AnonymitySet = _study.AcaTellsDevicesApart ? 1 : _anonymity.Smallest ?? 0,
            Linking = linking,
            LinkingNotes = _study.Remarks(linking),
        };
    }

    private Batch Produce(long number)
    {
        var place = _plan.PlaceOf(number);
        var cohort = _cohorts.GetOrAdd(place.Cohort, _ => new(_deployment, _plan, place.Cohort));
        var pool = cohort.Open(place.Pool, context.Cancellation);
        var (first, count) = _plan.Slots(place.Batch, pool.Slots.Length);
        return _deployment.Provision(pool, (int)first, count);
    }

    private void Consume(Batch batch)
    {
        var place = _plan.PlaceOf(_consumed++);
        if (place is { Pool: 0, Batch: 0 })
        {
            context.Certificates?.Write(_cohorts[place.Cohort].Members);
        }

        context.Certificates?.Write(batch, context.Cancellation);
        Count(batch);
        _revocation.CollectReports(batch);
        _anonymity.Add(batch);
        using (context.Clock.Time(CertificateSteps.Link, batch.Air.Count))
        {
            batch.ShowTo(_study);
        }

        if (place.Batch == _plan.BatchesInPool - 1)
        {
            EndPool(place);
        }

        context.Progress.Add(batch.Slots);
    }

    private void Count(Batch batch)
    {
        _issued += batch.Journeys.Count;
        _accepted += batch.Air.Count;
        foreach (var journey in batch.Journeys)
        {
            _firstRefusal ??= journey.Broadcast?.Refusal;
            if (journey.Reception is Reception.Rejected rejected)
            {
                _rejections[rejected.Reason] = _rejections.GetValueOrDefault(rejected.Reason) + 1;
            }
        }
    }

    private void EndPool(BatchPlace place)
    {
        _anonymity.EndPool();
        _cohorts[place.Cohort].Close(place.Pool);
        if (place.Pool == _plan.PoolsInCohort - 1)
        {
            _cohorts.TryRemove(place.Cohort, out _);
        }
    }
}
