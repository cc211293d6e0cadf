using ScmsSim.Simulation.Parties;
using ScmsSim.Simulation.Running;

namespace ScmsSim.Simulation.Observers;

/// <summary>Gives each observer its own part of every pool, and keeps the truth to score them with.</summary>
internal sealed class LinkingStudy
{
    private readonly List<AirRecord> _air = [];
    private readonly List<int> _senders = [];
    private readonly Eavesdropper _listener = new();
    private readonly ArrivalOrder _arrivals;
    private readonly LinkingScore _eavesdropper, _ra, _aca, _la, _raAndAca, _crlHolder;

    public LinkingStudy(Scenario scenario)
    {
        LinkingScore Score(string observer, string title, string attempt) => new(observer, title, attempt, scenario.Fleet, _senders);
        _arrivals = new(scenario.Indices);
        _eavesdropper = Score("eavesdropper", "eavesdropper", "repeated values in certificates, signatures");
        _ra = Score("ra", "RA", "its cocoon keys against those on the air");
        _aca = Score("aca", "ACA", "the order in which requests arrive");
        _la = Score("linkageAuthority", "one LA", "its halves against the linkage values");
        _raAndAca = Score("raAndAca", "RA and ACA", "joining their records of each request");
        _crlHolder = Score("crlHolder", "CRL holder", "the linkage values that the seeds give");
    }

    /// <summary>Every pseudonym whose message verified, by number.</summary>
    public IReadOnlyList<AirRecord> Air => _air;

    /// <summary>The true device of each.</summary>
    public IReadOnlyList<int> Senders => _senders;

    public void Observe(PoolTranscript pool)
    {
        var air = new List<Heard>();
        foreach (var (sender, _, sighting) in pool.Air)
        {
            if (sighting is not null)
            {
                air.Add(new(_air.Count, sighting));
                _air.Add(new(sighting.Period, sighting.LinkageValue));
                _senders.Add(checked((int)sender.Owner.Device.Number));
            }
        }

        _listener.Observe(air);
        _ra.Add(Attempts.ByRa(pool.Requests, air));
        _aca.Add(_arrivals.Observe(pool.Issued, air));
        _la.Add(Attempts.ByLinkageAuthority(pool.FirstLinkages, air));
        _raAndAca.Add(Attempts.ByRaAndAca(pool.Requests, pool.Issued, air));
    }

    public LinkingResult[] Finish(RevocationList list)
    {
        _eavesdropper.Add(_listener.Conclude());
        _crlHolder.Add(Attempts.ByCrlHolder(list, _air));
        return [.. new[] { _eavesdropper, _ra, _aca, _la, _raAndAca, _crlHolder }.Select(score => score.Result())];
    }
}
