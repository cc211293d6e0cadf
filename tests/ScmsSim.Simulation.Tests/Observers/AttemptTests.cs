using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Schemes;
using ScmsSim.Simulation.Flows;
using ScmsSim.Simulation.Observers;
using ScmsSim.Simulation.Parties;

namespace ScmsSim.Simulation.Tests.Observers;

/// <summary>Attempts that no fault lets succeed, each given the records that it exists for.</summary>
public sealed class AttemptTests
{
    private static readonly IReadOnlyList<Journey> Journeys = Stage.Implicit.Batch.Journeys;

    public static TheoryData<string> Repeatable => ["linkage value", "point", "signature"];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_ACA_links_requests_that_come_in_order_or_in_reverse(bool reversed)
    {
        var inOrder = Journeys.OrderBy(journey => (journey.Member.Device.Number, journey.Index.I));

        // A run that breaks off comes first, and must not hide the next.
        var strays = Stage.Foreign.Batch.Journeys.Where(journey => journey.Index.I == (reversed ? 601 : 600)).Take(2);
        var arrivals = strays.Concat(reversed ? inOrder.Reverse() : inOrder);

        var rows = Study(records => records with { Aca = [.. arrivals.Select(journey => journey.Issued)] });

        Assert.Equal((12, 0), (rows["aca"].Linked, rows["aca"].WronglyLinked));
    }

    [Theory]
    [MemberData(nameof(Repeatable))]
    public void The_eavesdropper_links_by_any_value_that_repeats(string value)
    {
        var rows = Study(hear: journey =>
        {
            var (own, first) = (Heard(journey), Heard(Journeys.First(other => other.Member == journey.Member)));
            return value switch
            {
                "linkage value" => own with { LinkageValue = first.LinkageValue },
                "point" => own with { Sender = first.Sender },
                _ => own with { Message = own.Message with { Signature = first.Message.Signature } },
            };
        });

        Assert.Equal(
            (12, 0, "repeated values"), (rows["eavesdropper"].Linked, rows["eavesdropper"].WronglyLinked, rows["eavesdropper"].Attempt));
    }

    [Fact]
    public void One_LA_links_if_the_other_adds_nothing_and_the_RA_then_names()
    {
        var rows = Study(hear: journey => Heard(journey) with { LinkageValue = journey.First.Value });

        Assert.Equal((12, 0, 12), (rows["linkageAuthority"].Linked, rows["linkageAuthority"].Named, rows["raAndLa"].Named));
    }

    [Fact]
    public void Both_LAs_link_in_whatever_order_they_were_asked()
    {
        var rows = Study(records => records with { SecondLa = [.. records.SecondLa.Reverse()] });

        Assert.Equal((12, 12), (rows["bothLas"].Linked, rows["raAndBothLas"].Named));
    }

    [Fact]
    public void Only_values_that_repeat_are_claimed()
    {
        var repeats = new Repeats(capacity: 4);
        foreach (var (pseudonym, trait) in ((ulong[])[7, 8, 7, 9]).Index())
        {
            repeats.Note(pseudonym, trait);
        }

        Assert.Equal([0, 2], repeats.Groups().Select(claim => claim.Pseudonym).Order());
    }

    [Fact]
    public void Guesses_that_do_not_hold_are_dropped_after_their_sample()
    {
        var study = new LinkingStudy(Stage.Implicit.Scenario, new FastEngine(Stage.Curve, 1), pseudonyms: 0);
        string Sampling() => string.Join(' ', study.Attempts.Where(one => one.Observer.IsSampling).Select(one => one.Observer.Id));

        while (study.Air.Count < ZeroKeyGuess.SampleSize)
        {
            Assert.Equal("eavesdropper ra aca", Sampling());
            Stage.Implicit.Batch.ShowTo(study);
        }

        Assert.Equal("", Sampling());
    }

    [Fact]
    public void An_observer_is_refused_the_records_of_others()
    {
        var evidence = new Evidence(Members.FirstLa, new([], [], [], []), [], new Dictionary<LinkageValue, int>());
        var aftermath = new Aftermath(Members.Aca, new(Stage.Implicit.Parties.Trust), [], []);

        Assert.Empty(evidence.FirstHalves);
        Assert.All(
            new Func<object>[]
            {
                () =>
                    evidence.Requests, () => evidence.Issued, () => evidence.SecondHalves, () => aftermath.Crls, () => aftermath.Enquiries,
            },
            read => Assert.Throws<InvalidOperationException>(read));
    }

    [Fact]
    public void Every_attempt_is_registered()
    {
        var registered = Observer.All(Stage.Implicit.Parties.Policy, new BouncyCastleEngine(Stage.Curve), pseudonyms: 12);

        Assert.Equal(
            typeof(Observer).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Observer))).ToHashSet(),
            [.. registered.Select(observer => observer.GetType())]);
    }

    [Fact]
    public void Only_pure_groups_and_right_names_score()
    {
        var score =
            new LinkingScore(new Eavesdropper(pseudonyms: 0), Stage.Implicit.Scenario.Fleet, senders: [0, 0, 0, 1, 1, 2, 2, 2, 1, 2]);

        score.Add(
        [
            new Claim.Grouping(0, 1), new Claim.Grouping(1, 1),
            new Claim.Grouping(2, 2), new Claim.Grouping(3, 2), new Claim.Grouping(4, 2),
            new Claim.Grouping(5, 3),
            new Claim.Naming(6, "car-3"), new Claim.Naming(7, "car-1"),
            new Claim.Narrowing(8, ["car-1", "car-2"]), new Claim.Narrowing(9, ["car-1", "car-2"]),
        ]);

        var result = score.Result();
        Assert.Equal((3, 6, 1, 1, 10), (result.Linked, result.WronglyLinked, result.Named, result.Narrowed, result.Of));
    }

    [Theory]
    [InlineData(0, 5, false)]
    [InlineData(4, 4, true)]
    [InlineData(5, 4, false)]
    public void Links_are_luck_when_as_many_are_wrong(long linked, long wrong, bool isLuck) =>
        Assert.Equal(isLuck, new LinkingResult { Linked = linked, WronglyLinked = wrong }.IsLuck);

    private static Sighting Heard(Journey journey) => journey.Broadcast!.Heard!;

    private static Dictionary<string, LinkingResult> Study(
        Func<AuthorityRecords, AuthorityRecords>? change = null, Func<Journey, Sighting>? hear = null)
    {
        var study = new LinkingStudy(Stage.Implicit.Scenario, new BouncyCastleEngine(Stage.Curve), pseudonyms: 12);
        var records = Stage.Implicit.Batch.Records;
        study.Hear(change?.Invoke(records) ?? records, Journeys.Select(journey => ((hear ?? Heard)(journey), journey.Member.Device)))
            .ShowTo(study.Attempts);
        return study.Finish(new(Stage.Implicit.Parties.Trust), []).ToDictionary(row => row.Observer);
    }
}
