using ScmsSim.Simulation.Parties;
using ScmsSim.Simulation.Scenarios;

namespace ScmsSim.Simulation.Observers;

/// <summary>Gives each observer its own part of every batch, and keeps the truth to score them with.</summary>
internal sealed class LinkingStudy
{
    private readonly List<AirRecord> _air = [];
    private readonly List<int> _senders = [];
    private readonly LinkingScore[] _scores;

    public LinkingStudy(Scenario scenario) =>
        _scores = [.. Observer.All(Policy.Of(scenario)).Select(observer => new LinkingScore(observer, scenario.Fleet, _senders))];

    /// <summary>Every pseudonym whose message verified, by number.</summary>
    public IReadOnlyList<AirRecord> Air => _air;

    /// <summary>The true device of each.</summary>
    public IReadOnlyList<int> Senders => _senders;

    public void Observe(AuthorityRecords records, IEnumerable<(Sighting Sighting, Device Sender)> broadcasts)
    {
        var air = new List<Heard>();
        foreach (var (sighting, sender) in broadcasts)
        {
            air.Add(new(_air.Count, sighting));
            _air.Add(new(sighting.Period, sighting.LinkageValue));
            _senders.Add(checked((int)sender.Number));
        }

        foreach (var score in _scores)
        {
            score.Add(score.Observer.Watch(new Evidence(score.Observer.Members, records, air)));
        }
    }

    public LinkingResult[] Finish(RevocationList crls)
    {
        foreach (var score in _scores)
        {
            score.Add(score.Observer.Conclude(new Aftermath(score.Observer.Members, crls, _air)));
        }

        return [.. _scores.Select(score => score.Result())];
    }
}
