using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Schemes;
using ScmsSim.Simulation.Faults;
using ScmsSim.Simulation.Parties;
using ScmsSim.Simulation.Scenarios;

namespace ScmsSim.Simulation.Observers;

/// <summary>Gives each observer its own part of every batch, and keeps the truth to score them with.</summary>
internal sealed class LinkingStudy
{
    private readonly List<AirRecord> _air;
    private readonly List<int> _senders;
    private readonly Conduct _conduct;
    private readonly LinkingScore[] _scores;

    public LinkingStudy(Scenario scenario, ICurveEngine engine, int pseudonyms)
    {
        _air = new(pseudonyms);
        _senders = new(pseudonyms);
        _conduct = scenario.Conduct;
        var observers = Observer.All(Policy.Of(scenario), engine, pseudonyms);
        _scores = [.. observers.Select(observer => new LinkingScore(observer, scenario.Fleet, _senders))];
    }

    /// <summary>Every pseudonym whose message verified, by number.</summary>
    public IReadOnlyList<AirRecord> Air => _air;

    /// <summary>The true device of each.</summary>
    public IReadOnlyList<int> Senders => _senders;

    /// <summary>Whether the requests' keys undo the shuffle.</summary>
    public bool AcaTellsDevicesApart => _scores.Any(score => score.Observer is AcaByZeroKey { TellsDevicesApart: true });

    public IReadOnlyList<LinkingScore> Attempts => _scores;

    /// <summary>Numbers a batch's pseudonyms. Every attempt must then be shown the result, before the next batch.</summary>
    public Scene Hear(AuthorityRecords records, IEnumerable<(Sighting Sighting, Device Sender)> broadcasts)
    {
        var air = new List<Heard>();
        var numbers = new Dictionary<LinkageValue, int>();
        foreach (var (sighting, sender) in broadcasts)
        {
            air.Add(new(_air.Count, sighting));
            numbers.TryAdd(sighting.LinkageValue, _air.Count);
            _air.Add(new(sighting.Period, sighting.LinkageValue));
            _senders.Add(checked((int)sender.Number));
        }

        return new(records, air, numbers);
    }

    /// <summary>Lets the observers conclude, and returns a row for each id.</summary>
    public LinkingResult[] Finish(RevocationList crls, IReadOnlyList<Slot> enquiries)
    {
        Conclude(crls, enquiries);
        return Rows();
    }

    public void Conclude(RevocationList crls, IReadOnlyList<Slot> enquiries)
    {
        foreach (var score in _scores)
        {
            score.Add(score.Observer.Conclude(new Aftermath(score.Observer.Members, crls, enquiries, _air)));
        }
    }

    public LinkingResult[] Rows()
    {
        LinkingResult[] attempts = [.. _scores.Select(score => score.Result())];
        return [.. attempts.GroupBy(attempt => attempt.Observer).Select(own => Row([.. own], attempts))];
    }

    public IReadOnlyList<string> Remarks(IReadOnlyList<LinkingResult> rows) => [.. LinkingRemarks.For(rows, _senders)];

    /// <summary>A coalition can do whatever its members can, so its row shows the best of all those attempts.</summary>
    private LinkingResult Row(LinkingResult[] own, LinkingResult[] attempts)
    {
        var row = own[0];
        var members = row.Members;
        if (!_conduct.LasAreApart && (members & Members.BothLas) != 0)
        {
            members |= Members.BothLas;
        }

        // The eavesdropper's attempts are open to all. Counting them in every row would hide what each party's records add.
        var inherited = attempts.Where(attempt => attempt.Members != Members.None && members.HasFlag(attempt.Members) && attempt.Succeeds);
        var best = own.Concat(inherited)
            .OrderByDescending(attempt => attempt.Succeeds)
            .ThenByDescending(attempt => attempt.Linked)
            .ThenByDescending(attempt => attempt.Named)
            .ThenByDescending(attempt => attempt.Linked == 0 ? attempt.WronglyLinked : -attempt.WronglyLinked)
            .First();
        string tried = best.Linked > 0 ? best.Attempt : string.Join("; ", own.Select(attempt => attempt.Attempt).Distinct());
        return best with { Observer = row.Observer, Title = row.Title, Members = row.Members, Attempt = tried };
    }
}

/// <summary>One whole batch, of which each attempt is shown its own part.</summary>
internal sealed class Scene(AuthorityRecords records, IReadOnlyList<Heard> air, IReadOnlyDictionary<LinkageValue, int> numbers)
{
    public void ShowTo(IEnumerable<LinkingScore> attempts)
    {
        foreach (var attempt in attempts)
        {
            attempt.Add(attempt.Observer.Watch(new Evidence(attempt.Observer.Members, records, air, numbers)));
        }
    }
}
