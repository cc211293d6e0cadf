using ScmsSim.Crypto.Curves;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Flows;
using ScmsSim.Simulation.KeyTypes;
using ScmsSim.Simulation.Parties;
using ScmsSim.Simulation.Scenarios;
using ScmsSim.Simulation.Scheduling;

namespace ScmsSim.Simulation.Tests.Flows;

public sealed class CertificateFlowTests
{
    private static readonly CurveKeys Keys = new(new FastEngine(Stage.Curve, 1));

    [Fact]
    public async Task Each_partys_work_is_billed_to_its_own_step()
    {
        var run = Stage.Implicit;
        var steps = new List<Step>();
        var flow = new CertificateFlow(run.Parties, step =>
        {
            steps.Add(step);
            return Task.CompletedTask;
        });

        var member = await flow.Enrol(run.Parties.Equip(run.Journey.Member.Unit.Car));
        var expanded = new SlotExpansion(run.Scenario, Keys).Run([new(member, new(member.Registration, run.Journey.Index))], steps.Add);
        await flow.Provision(expanded[0]);

        string[] expected =
        [
            "ECA: enrol", "end entity: request", "RA: check request",
            "RA: expand, sign, shuffle", "end entity: decrypt, reconstruct",
            "LAs: linkage values", "RA: expand, sign, shuffle", "ACA: check, issue", "ACA: encrypt, sign", "ACA: answer the RA",
            "RA: deliver", "end entity: decrypt, reconstruct", "end entity: sign message", "receiver: verify message",
        ];
        Assert.Equal(expected, steps.Select(step => $"{step.Party}: {step.Name}"));
        Assert.DoesNotContain(steps, step => KeySteps.Include(step.Party, step.Name));
        Assert.True(KeySteps.Include("RA", "KDF"));
        Assert.False(KeySteps.Include("ACA", "KDF"));
    }

    [Theory]
    [InlineData("original", "", true, false, false)]
    [InlineData("original", "\"tamperedResponse\"", false, false, false)]
    [InlineData("original", "\"raSwapsKey\"", true, false, true)]
    [InlineData("compactUnified", "\"raSwapsKey\"", true, true, true)]
    public void A_journey_records_what_a_fault_did_to_it(string variant, string fault, bool intact, bool certifies, bool encrypts)
    {
        var journey = Provision(variant, fault, cars: 1, keys: 1).Journeys[0];

        Assert.Equal((intact, certifies, encrypts), (journey.ArrivedIntact, journey.CertifiesOtherKey, journey.EncryptsToOtherKey));
    }

    [Fact]
    public void An_RA_that_does_not_shuffle_serves_car_after_car_and_the_air_still_hides_that()
    {
        var batch = Provision("compactUnified", "\"noShuffle\"", cars: 2, keys: 4);

        Assert.Equal([0, 0, 0, 0, 1, 1, 1, 1], batch.Journeys.Select(journey => journey.Member.Device.Number));
        var air = batch.Air.Select(heard => (heard.Pseudonym.Index.I, heard.Pseudonym.Certificate.HashedId8.Value)).ToArray();
        Assert.Equal(air.Order(), air);
    }

    [Fact]
    public void A_later_CRL_that_repeats_a_device_does_not_make_it_another()
    {
        var deployment = Stage.Implicit.Deploy();
        var journeys = Stage.Implicit.Batch.Journeys;
        var early = journeys.First(journey => journey.Index.I == 600);
        var late = journeys.First(journey => journey.Index.I == 601 && journey.Member != early.Member);

        var list = deployment.Receive(deployment.Revoke([early, late]).Crls);

        var entries = journeys.Where(journey => journey.Member == early.Member)
            .Select(journey => list.EntryOf((ushort)journey.Index.I, journey.Issued.Order.LinkageValue));
        Assert.Equal([0, 0, 0, 0], entries);
    }

    /// <summary>A scenario refuses such a period. Were it to get this far, it must not wrap round to period 0.</summary>
    [Fact]
    public async Task A_period_past_16_bits_is_never_cut_short()
    {
        var run = Stage.Implicit;
        var cocoon = run.Journey.Request.Cocoon;
        var halves = new LinkageInfo(run.Journey.First.Encrypted, run.Journey.Second.Encrypted);
        var policy = run.Parties.Policy with { Indices = new(new(65536, 1), new(0, 1)) };

        Assert.Throws<OverflowException>(() => ButterflyParameters.Write(run.Journey.Member.Unit.Car.Request, policy, Stage.Curve));
        await Assert.ThrowsAsync<OverflowException>(
            () => run.Parties.Ra.Order(cocoon with { Slot = cocoon.Slot with { Index = new(65536, 0) } }, halves));
    }

    private static Batch Provision(string variant, string fault, int cars, int keys)
    {
        var scenario = Scenario.Parse(Runs.Fleet($"\"faults\": [{fault}]", variant));
        var deployment = new Deployment(scenario, Keys, new StepClock(TimeProvider.System));
        return deployment.Provision(deployment.Mix(deployment.Enrol(0, cars), new IndexRun(scenario.Indices, 0, keys)));
    }
}
