using ScmsSim.Crypto.Kdfs;
using ScmsSim.Simulation.Measuring;
using ScmsSim.Simulation.Scenarios;

namespace ScmsSim.Simulation.Tests.Measuring;

/// <summary>Real runs on a fake clock, on which every step of a batch takes one reading.</summary>
public sealed class SweepTests
{
    private const double Reading = 0.05;
    private const string Small = """{ "seed": 3, "endEntities": 4, "iValues": { "count": 2 }, "jValues": { "count": 2 } }""";

    private static FakeClock Clock => new(secondsEachReading: Reading);

    /// <summary>8,192 keys are two batches.</summary>
    [Fact]
    public void A_time_is_for_the_whole_scenario_and_counts_each_expansion_once()
    {
        var scenario = Scenario.Parse("""{ "iValues": { "count": 1 }, "jValues": { "count": 16 } }""");
        static double ReadingsOfRa(SweptPoint point) =>
            Math.Round(point.Parties.Single(party => party.Party == "RA").Nanos.Median / 1e9 / Reading, 6);

        Assert.Equal([2, 4], Run(scenario, "endEntities=1,256").Points.Select(ReadingsOfRa));
        Assert.DoesNotContain(
            ("RA", "KDF"), Run(scenario, "certificates=implicit").Points[0].Steps.Select(step => (step.Party, step.Step)));
    }

    [Fact]
    public void Each_revoked_car_adds_two_seeds_and_a_preamble_to_the_CRL()
    {
        // With fewer cars the payload's length takes a byte less.
        var result = Run(Scenario.Parse(Small), "revocations=3,4", "certificates=implicit");
        long[] bytes = [.. result.Points.Select(point => point.Messages[^1].Bytes)];

        Assert.Equal([3, 4], result.Points.Select(point => point.Run.Certificates!.Revocation.Devices));
        Assert.Equal(33, bytes[1] - bytes[0]);
    }

    [Fact]
    public void A_point_without_certificates_leaves_the_revocations_out_and_says_so()
    {
        var plan = SweepPlan.Of(BundledScenarios.Load("revocation"), EngineKind.Fast, [SweepAxis.Parse("certificates=none,explicit")]);

        Assert.Equal([0, 1], plan.Points.Select(point => point.Scenario.Revocations.Count));
        Assert.True(plan.LeavesOut);
    }

    [Fact]
    public void A_KDF_of_ones_own_can_be_a_value_even_under_a_built_in_name()
    {
        var scenario = Scenario.Parse(Small);
        Kdf[] kdfs = [KdfRegistry.Ieee, new OwnKdf(), new OwnKdf("kmac128")];
        SweepAxis[] axes = [SweepAxis.OfKdfs(kdfs), SweepAxis.Parse("endEntities=4")];

        var result = Sweep.Run(scenario, axes, new() { Rounds = 2, Time = Clock }, Runs.Cancellation);

        Assert.Equal(kdfs.Select(kdf => Runs.Run(scenario with { Kdf = kdf }).Digest), result.Points.Select(point => point.Run.Digest));
        Assert.Equal([new("kdf", "mine"), new("endEntities", "4")], result.Points[1].Values.ToArray());
    }

    [Fact]
    public void The_scenario_and_its_devices_keep_KDFs_of_ones_own()
    {
        Kdf ofRa = new OwnKdf(), ofBus = new OwnKdf("other");
        var scenario = new ScenarioBuilder { Kdf = ofRa, Certificates = CertificateKind.Implicit }
            .AddDevice("car").AddDevice("bus", ofBus).IValues(600, 1).JValues(0, 1).Build();

        var point = Assert.Single(Run(scenario, "revocations=1").Points);

        Assert.Equal([ofRa, ofBus], point.Point.Kdfs);
        Assert.True(point.Run.AsExpected);
    }

    [Fact]
    public void By_default_it_stays_on_the_callers_thread_and_reports_each_phase_to_its_end()
    {
        var (progress, kdf) = (new Listener(), new WatchedKdf());
        var options = new SweepOptions { Rounds = 2, Progress = progress, Time = new FakeClock(secondsEachReading: 1) };

        Sweep.Run(Scenario.Parse("{}") with { Kdf = kdf }, [SweepAxis.Parse("endEntities=1,30")], options, Runs.Cancellation);

        Assert.Equal([new("points", 1, 2), new("points", 2, 2), new("rounds", 1, 2), new("rounds", 2, 2)], progress.Reports);
        Assert.Equal([Environment.CurrentManagedThreadId], progress.Threads.Union(kdf.Threads));
    }

    [Fact]
    public void A_point_is_checked_on_the_threads_and_the_engine_that_were_given()
    {
        var options = new SweepOptions { Threads = 2, Engine = EngineKind.BouncyCastle, Rounds = 2, Time = Clock };

        var run = Sweep.Run(Scenario.Parse(Small), [SweepAxis.Parse("endEntities=1")], options, Runs.Cancellation).Points[0].Run;

        Assert.Equal((2, EngineKind.BouncyCastle), (run.Threads, run.Engine));
        Assert.InRange(run.ElapsedSeconds, Reading, double.MaxValue);
    }

    [Fact]
    public void It_stops_when_it_is_cancelled()
    {
        using var source = new CancellationTokenSource();
        var progress = new Listener { OnReport = source.Cancel };

        Assert.Throws<OperationCanceledException>(
            () => Sweep.Run(Scenario.Parse(Small), [SweepAxis.Parse("endEntities=1,2")], new() { Progress = progress }, source.Token));
        Assert.Single(progress.Reports);
    }

    [Fact]
    public void Bad_axes_and_options_are_refused_by_name()
    {
        var scenario = Scenario.Parse(Small);
        static string Refusal(Func<object> call) => Assert.Throws<InputException>(call).Message;

        Assert.StartsWith("A sweep needs a field to vary", Refusal(() => Run(scenario)), StringComparison.Ordinal);
        Assert.StartsWith("With revocations=1: ", Refusal(() => Run(scenario, "revocations=1")), StringComparison.Ordinal);
        Assert.StartsWith("Unknown KDF 'mine'", Refusal(() => SweepAxis.Parse("kdf=mine")), StringComparison.Ordinal);
        Assert.Throws<ArgumentNullException>("axes", () => Sweep.Run(scenario, [null!], null, Runs.Cancellation));
        Assert.Throws<ArgumentOutOfRangeException>("Threads", () => new SweepOptions { Threads = 0 });
    }

    private static SweepResult Run(Scenario scenario, params string[] vary) =>
        Sweep.Run(scenario, vary.Select(SweepAxis.Parse), new() { Rounds = 2, Time = Clock }, Runs.Cancellation);
}
