using ScmsSim.Crypto.Curves;
using ScmsSim.Simulation.KeyTypes;
using ScmsSim.Simulation.Observers;
using ScmsSim.Simulation.Results;
using ScmsSim.Simulation.Scheduling;

namespace ScmsSim.Simulation.Tests.Running;

public sealed class VerdictTests
{
    private static readonly Lazy<RunResult> Honest = new(() => Runs.Run(Runs.Fleet(""" "revocations": [{ "device": "car-2" }] """)));

    [Fact]
    public void A_message_that_does_not_verify_fails_the_run_and_says_why()
    {
        var scenario = Scenario.Parse(Runs.Fleet());
        CertificateResult Run(WatchedEngine engine) =>
            new CertificateRun(scenario, new CurveKeys(engine), new(new StepClock(TimeProvider.System), Runs.Cancellation)).Run();
        var counter = new WatchedEngine(new FastEngine(scenario.Curve, 1));
        Run(counter);

        // The last multiplication of a run is the cross-check's, and the one before it the receiver's.
        var broken = Run(new(new FastEngine(scenario.Curve, 1)) { WrongMultiplication = counter.Multiplications - 1 });

        Assert.Equal(
            "A receiver verified 59 of 60 safety messages up to the root. The signature on the message is wrong.",
            Failure(Honest.Value with { Certificates = broken }));
    }

    [Fact]
    public void A_pseudonym_that_is_flagged_wrongly_fails_the_run_and_names_its_device()
    {
        var (run, innocent) = (Stage.Implicit, Stage.Implicit.Journey);
        var deployment = run.Deploy();
        var list = deployment.Receive(deployment.Revoke([innocent]).Crls);

        AirRecord[] air = [new(600, innocent.Issued.Order.LinkageValue)];
        var revocation = new RevocationScore(run.Scenario)
            .Judge(RevocationScore.Flag(list, air), air, [(int)innocent.Member.Device.Number]);

        Assert.Equal(
            $"Revoking 0 devices flagged 1 pseudonym: 0 missed, 1 wrongly (of {innocent.Member.Device.Name}).",
            Failure(Honest.Value with { Certificates = Honest.Value.Certificates! with { Revocation = revocation } }));
    }

    [Fact]
    public void The_last_CRL_alone_flags_every_revoked_device()
    {
        var deployment = Stage.Implicit.Deploy();
        var journeys = Stage.Implicit.Batch.Journeys;
        var early = journeys.First(journey => journey.Index.I == 600);
        var late = journeys.First(journey => journey.Index.I == 601 && journey.Member != early.Member);

        var list = deployment.Receive([deployment.Revoke([early, late]).Crls[^1]]);

        Assert.Equal(
            journeys.Where(journey => journey.Index.I == 601 && (journey.Member == early.Member || journey.Member == late.Member)),
            journeys.Where(journey => list.EntryOf((ushort)journey.Index.I, journey.Issued.Order.LinkageValue) is not null));
    }

    [Fact]
    public void A_miss_fails_the_run_and_names_its_device()
    {
        var result = Runs.Run($$"""
            { "certificates": "implicit", "iValues": { "count": 3 }, "jValues": { "count": 1 }, "expect": { "mismatched": 1 },
              "endEntities": [{ "count": 2 }, { "name": "odd", "signing": {{Runs.ZeroAtFirstIndex()}} }],
              "revocations": [{ "device": "odd" }, { "device": "car-1" }] }
            """);

        Assert.Equal("Revoking 1 device flagged 3 pseudonyms: 2 missed (of odd), 0 wrongly.", Failure(result));
        Assert.Equal(["odd"], result.Certificates!.Revocation.Unreported);
    }

    [Theory]
    [InlineData(1, "car-1 was not revoked: it sent nothing")]
    [InlineData(2, "car-1 and car-2 were not revoked: they sent nothing")]
    [InlineData(5, "car-1, car-2, car-3 and 2 more were not revoked")]
    public void A_revocation_that_could_not_happen_is_noted_and_does_not_pass(int devices, string note)
    {
        string revocations = string.Join(", ", Enumerable.Range(1, devices).Select(number => $$"""{ "device": "car-{{number}}" }"""));

        var result =
            Runs.Run(Runs.Fleet($$""" "faults": ["tamperedResponse"], "expect": { "rejected": 60 }, "revocations": [{{revocations}}] """));

        Assert.True(result.AsExpected);
        Assert.StartsWith(note, Assert.Single(result.Notes), StringComparison.Ordinal);
        Assert.DoesNotContain(result.Findings, finding => finding.Text.Contains("Revoking", StringComparison.Ordinal));
        Assert.Empty(Honest.Value.Notes);
    }

    [Theory]
    [InlineData("compactUnified", "", "expand, sign, shuffle", "encrypt")]
    [InlineData("unified", "\"noShuffle\"", "expand, sign", "encrypt, sign")]
    public void A_step_is_named_for_what_it_did(string variant, string fault, string ordering, string sealing)
    {
        var steps = Runs.Run(Runs.Fleet($"\"faults\": [{fault}]", variant)).Steps.Where(step => step.Count == 60).ToList();

        Assert.Equal(["check, issue", sealing, "answer the RA"], steps.Where(step => step.Party == "ACA").Select(step => step.Step));
        Assert.Equal([ordering, "deliver"], steps.Where(step => step.Party == "RA").Select(step => step.Step).TakeLast(2));
    }

    private static string Failure(RunResult result)
    {
        Assert.False(result.AsExpected);
        return Assert.Single(result.Findings, finding => !finding.AsExpected).Text;
    }
}
