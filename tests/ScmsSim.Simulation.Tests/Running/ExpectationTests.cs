using ScmsSim.Crypto.Curves;
using ScmsSim.Simulation.Measuring;
using ScmsSim.Simulation.Observers;
using ScmsSim.Simulation.Parties;
using ScmsSim.Simulation.Results;
using ScmsSim.Simulation.Scenarios;

namespace ScmsSim.Simulation.Tests.Running;

public sealed class ExpectationTests
{
    private const string Digest = "47e59e7784cf4a021de150fb739aed6e4ef5d13501a1eaea9b16221321eb3c86";

    private static readonly Lazy<RunResult> Unshuffled = new(() => Runs.Run(Runs.Fleet(""" "faults": ["noShuffle"] """)));

    [Fact]
    public void A_run_must_give_the_digest_that_its_scenario_expects()
    {
        var scenario = new ScenarioBuilder { Seed = 42 }.AddDevices("car", 10).ExpectDigest(Digest.ToUpperInvariant()).Build();

        var other = Runs.Run(scenario with { Seed = 43 });

        Assert.Equal(new Finding(true, "The digest is the one that the scenario expects."), Runs.Run(scenario).Findings[^1]);
        Assert.Equal(new Finding(false, $"The digest is {other.Digest}, but the scenario expects {Digest}."), other.Findings[^1]);
        Assert.False(other.AsExpected);
    }

    [Fact]
    public void A_digest_that_depends_on_a_random_seed_is_warned_of()
    {
        var builder = new ScenarioBuilder { Variant = Variant.Unified }.ExpectDigest(Digest);
        var seedless = builder.Build();
        var pinned = new PinnedKeys(new(Stage.Curve.DerivePrivateKey(new byte[48])), new(new byte[16]));

        Assert.Contains("has no seed", Assert.Single(seedless.With("endEntities=2").Warnings), StringComparison.Ordinal);
        Assert.Empty((seedless with { Seed = ulong.MaxValue }).Warnings);
        Assert.Empty(builder.AddDevice("bus", signing: pinned).Build().Warnings);
    }

    [Theory]
    [InlineData("""{ "aca": 0 }""", false, "The ACA linked 60 of 60 certificates, but the scenario expects 0.")]
    [InlineData("""{ "aca": 61 }""", false, "The ACA linked 60 of 60 certificates, but the scenario expects 61.")]
    [InlineData("""{ "ACA": 60 }""", true, "The ACA linked 60 of 60 certificates, as the scenario expects.")]
    [InlineData("""{ "linkageAuthority": 1 }""", false, "One LA linked 0 of 60 certificates, but the scenario expects 1.")]
    [InlineData("""{ "raAndLa": 0, "ra": 0 }""", true, "No links, as expected, for: RA, RA and one LA.")]
    public void Each_named_observer_must_link_exactly_so_many(string linked, bool asExpected, string text)
    {
        var run = Unshuffled.Value;
        var scenario = Scenario.Parse(Runs.Fleet($$""" "expect": { "linked": {{linked}} } """));

        var result = new RunResult(scenario, run.Keys) { Certificates = run.Certificates };

        Assert.Equal([.. run.Findings, new(asExpected, text)], result.Findings);
        Assert.Equal(asExpected, result.AsExpected);
    }

    [Fact]
    public void Links_by_luck_count_and_are_called_that()
    {
        var lucky = new LinkingResult { Observer = "aca", Title = "ACA", Linked = 2, WronglyLinked = 58, Of = 60 };
        var expect = new Expectation(0, 0) { Linked = new Dictionary<string, long> { ["aca"] = 0 } };

        Assert.Equal(
            [new(false, "The ACA linked 2 of 60 certificates by luck, but the scenario expects 0.")],
            LinkingVerdicts.Findings(expect, [lucky]));
    }

    [Fact]
    public void With_nothing_on_the_air_no_observer_is_said_to_have_failed()
    {
        var result = Runs.Run(Runs.Fleet(""" "faults": ["tamperedResponse"], "expect": { "rejected": 60, "linked": { "aca": 0 } } """));

        Assert.DoesNotContain(result.Findings, finding => finding.Text.Contains("link", StringComparison.Ordinal));
        Assert.Contains("was not put to the test", Assert.Single(result.Notes), StringComparison.Ordinal);
        Assert.Empty(Unshuffled.Value.Notes);
    }

    [Fact]
    public void A_resolved_scenario_keeps_its_expectations()
    {
        var built = new ScenarioBuilder { Certificates = CertificateKind.Implicit }.ExpectLinked("bothLas", 80).ExpectDigest(Digest);

        var expect = Scenario.Parse(built.Expect(rejected: 1).Build().ToJson()).Expect;

        Assert.Equal((Digest, 80, 1), (expect.Digest, expect.Linked["bothLas"], expect.Rejected));
    }

    [Fact]
    public void A_sweeps_points_are_not_held_to_the_digest_and_the_links_of_one_run()
    {
        var scenario = new ScenarioBuilder { Certificates = CertificateKind.Implicit }
            .JValues(0, 1).ExpectLinked("aca", 9).ExpectDigest(Digest);

        var plan = SweepPlan.Of(scenario.Expect(mismatched: 3).Build(), EngineKind.Fast, [SweepAxis.Parse("endEntities=2")]);

        var expect = Assert.Single(plan.Points).Scenario.Expect;
        Assert.Equal((null, 0, 3), (expect.Digest, expect.Linked.Count, expect.Mismatched));
    }

    [Theory]
    [InlineData("""{ "expect": { "digest": "47e59e" } }""", "at $.expect.digest: Expected the 64 hex digits")]
    [InlineData("""{ "expect": { "linked": { "aca": 0 } } }""", "Without certificates none can be linked.")]
    [InlineData("""{ "certificates": "implicit", "expect": { "linked": { "pca": 0 } } }""", "Did you mean 'aca'?")]
    [InlineData("""{ "certificates": "implicit", "expect": { "linked": { "aca": -1 } } }""", "at $.expect.linked.aca: Expected a whole")]
    [InlineData("""{ "certificates": "implicit", "expect": { "linked": 0 } }""", "Expected an object { } with fields such as eavesdropper")]
    public void An_expectation_that_cannot_be_checked_is_refused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Scenario.Parse(text)).Message, StringComparison.Ordinal);

    [Fact]
    public void A_scenario_can_name_every_observer()
    {
        var observers = Observer.All(Policy.Of(Scenario.Parse(Runs.Fleet())), new BouncyCastleEngine(Stage.Curve), pseudonyms: 1);

        Assert.Equal(observers.Select(observer => observer.Id).Distinct(), Expectation.Observers);
    }
}
