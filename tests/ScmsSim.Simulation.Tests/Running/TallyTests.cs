using ScmsSim.Crypto.Curves;
using ScmsSim.Simulation.Faults;
using ScmsSim.Simulation.Flows;
using ScmsSim.Simulation.KeyTypes;
using ScmsSim.Simulation.Parties;
using ScmsSim.Simulation.Results;
using ScmsSim.Simulation.Running;
using ScmsSim.Simulation.Scenarios;
using ScmsSim.Simulation.Scheduling;

namespace ScmsSim.Simulation.Tests.Running;

/// <summary>What a run counts, and what it keeps to show.</summary>
public sealed class TallyTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(160)]
    public void The_cross_check_takes_one_key_from_each_stretch_however_the_run_is_cut(int batchSize)
    {
        var scenario = Scenario.Parse("""{ "seed": 1 }""");
        long[] Sample(int size) =>
        [
            .. from batch in Enumerable.Range(0, 160).Chunk(size)
               from place in new CrossCheck(scenario, new ToyKeys()).Sample(new KeyRange(scenario, batch[0], batch.Length))
               select (long)batch[place],
        ];

        long[] sample = Sample(batchSize);

        Assert.Equal([0, 1, 2, 3, 4, 5, 6, 7], sample.Select(key => key / 20));
        Assert.Equal(Sample(160), sample);
        Assert.True(sample.DistinctBy(key => key % 20).Count() > 1, "Every stretch gave the same place.");
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(2, 2)]
    public void Only_so_many_failures_are_kept_but_a_failed_cross_check_always_is(int shown, int crossChecksKept)
    {
        var context = new RunContext(new StepClock(TimeProvider.System), Runs.Cancellation) { MismatchesShown = shown };

        var keys = new KeyRun(Scenario.Parse("""{ "seed": 1 }"""), new ToyKeys { Spoils = ToyKeys.Spoiling.RaKeys }, context).Run();

        Assert.Equal((160, 8), (keys.Mismatched, keys.CrossChecked));
        Assert.Equal((shown, crossChecksKept), (keys.FirstMismatches.Count, keys.CrossCheckFailures.Count));
        Assert.All(keys.FirstMismatches, pair => Assert.Equal("the keys differ", pair.Cause));
    }

    [Theory]
    [InlineData("ieee", "ieee")]
    [InlineData("ieee", "kmac128")]
    [InlineData("kmac128", "ieee")]
    public void A_key_of_zero_on_either_side_is_the_cause(string ofRa, string ofCar)
    {
        var scenario = Scenario.Parse($$"""
            { "kdf": "{{ofRa}}", "endEntities": [{ "kdf": "{{ofCar}}", "signing": {{Runs.ZeroAtFirstIndex()}} }] }
            """);

        var pairs = new KeyFlow(scenario, new CurveKeys(new BouncyCastleEngine(Stage.Curve))).Run(new(scenario, 0, 1), Step.Untimed);

        Assert.Equal((1, "the cocoon key is zero"), (pairs.Mismatched, new KeyPairResult(pairs, 0, scenario.Kdf).Cause));
        Assert.Throws<ArgumentOutOfRangeException>(() => pairs.KeyAt(1));
    }

    [Theory]
    [InlineData(true, 1)]
    [InlineData(false, 3)]
    public void The_anonymity_set_is_that_of_the_smallest_pool(bool hasSmallPool, int smallest)
    {
        var all = Stage.Implicit.Batch;
        var oneCar = new Batch(4, [.. all.Journeys.Where(journey => journey.Member == all.Journeys[0].Member)]);
        var shuffled = new AnonymityCount(Conduct.Honest);
        var inOrder = new AnonymityCount(Conduct.Honest with { RaShuffles = false });

        foreach (var pool in (Batch[])[all, hasSmallPool ? oneCar : all, all])
        {
            shuffled.Add(pool);
            shuffled.EndPool();
            inOrder.Add(pool);
            inOrder.EndPool();
        }

        Assert.Equal((smallest, 1), (shuffled.Smallest, inOrder.Smallest));
    }

    [Fact]
    public void Every_message_is_counted_with_its_bytes_and_its_ends()
    {
        var tally = new MessageTally();

        tally.Add([Stage.Implicit.Journey.Member]);
        tally.Add(Stage.Implicit.Batch);
        tally.Add([new PublishedCrl(600, new byte[5])]);

        MessageTotal[] expected =
        [
            new("request", "end entity", "RA", 1, 476),
            new("acaRequest", "RA", "ACA", 12, 12 * 594),
            new("acaResponse", "ACA", "RA", 12, 12 * 736),
            new("response", "RA", "end entity", 12, 12 * 474),
            new("safetyMessage", "end entity", "receiver", 12, 12 * 180),
            new("crl", "MA", "receiver", 1, 5),
        ];
        Assert.Equal(expected, tally.Totals);
    }
}
