using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Observers;
using ScmsSim.Simulation.Parties;
using ScmsSim.Simulation.Primitives;
using ScmsSim.Simulation.Running;
using ScmsSim.Simulation.Scenarios;
using ScmsSim.Simulation.Teaching;

namespace ScmsSim.Tests.Certificates;

/// <summary>The checks and attempts that never fire in an honest run, each given the input that it exists for.</summary>
public sealed class PartyTests
{
    private static readonly Provisioned Run = new(Pseudonyms.Scenario());
    private static readonly Provisioned Stranger =
        new(Pseudonyms.Scenario().Replace("\"seed\": 7", "\"seed\": 8", StringComparison.Ordinal));
    private static readonly Heard[] Air = [.. Run.Pool.Air.Select((broadcast, number) => new Heard(number, broadcast.Heard!))];

    private static PublicPki Pki => Run.Deployment.Pki;

    [Fact]
    public void The_RA_refuses_a_request_that_is_unreadable_unenrolled_or_changed()
    {
        var ra =
            new RegistrationAuthority(Run.Engine, Run.Scenario.Kdf, Run.Deployment.Policy, [], Entropy.OfSeed(7).For("ra"), _ => Pki.Ra);
        var request = Run.Members[0].Request;
        byte[] Sealed(SignedCertificateRequest signed) =>
            new OnBoardUnits(Run.Engine, Run.Deployment.Policy, Pki).EncryptRequests([Run.Members[0].Device], [signed])[0];
        string Refusal(byte[] message) => Assert.Throws<ProtocolException>(() => ra.Admit([message], Pki)).Message;

        Assert.Equal("car-1", ra.Admit([Sealed(request)], Pki)[0].DeviceName);
        Assert.Contains("cannot read", Refusal(Flipped(Sealed(request))), StringComparison.Ordinal);
        Assert.Contains("did not enrol", Refusal(Sealed(Stranger.Members[0].Request)), StringComparison.Ordinal);
        Assert.Contains(
            "signature", Refusal(Sealed(request with { TbsRequest = Run.Members[1].Request.TbsRequest })), StringComparison.Ordinal);
        Assert.Throws<ProtocolException>(() => ra.Deliver(Run.Pool.Requests, [Flipped(Run.Pool.Responses[0])], Pki));
        Assert.Throws<ProtocolException>(() => ra.Deliver(Run.Pool.Requests, [Run.Pool.Responses[0], Run.Pool.Responses[0]], Pki));
    }

    [Fact]
    public void The_ACA_refuses_a_request_that_the_RA_did_not_sign_or_whose_linkage_it_cannot_read()
    {
        var aca = new AuthorizationAuthority(
            Run.Engine, Run.Deployment.Policy, [], new Dictionary<ushort, PreSharedKey>(), Entropy.OfSeed(7).For("aca"), _ => Pki.Aca);
        string Refusal(byte[] message) => Assert.Throws<ProtocolException>(() => aca.Accept([message], Pki)).Message;

        Assert.Contains("did not sign", Refusal(Flipped(Run.Pool.Requests[0].Message)), StringComparison.Ordinal);
        Assert.Contains("cannot serve", Refusal(Run.Pool.Requests[0].Message), StringComparison.Ordinal);
    }

    [Fact]
    public void A_device_refuses_a_response_without_its_signature_or_with_another_issuers_certificate()
    {
        var (delivery, owner) = (Run.Pool.Deliveries[0], Run.Pool.Receptions[0].Owner);
        var aca = new AuthorizationAuthority(
            Run.Engine, Run.Deployment.Policy, [], new Dictionary<ushort, PreSharedKey>(), Entropy.OfSeed(7).For("aca"), _ => Pki.Aca);
        var signed =
            Wire.Message<SignedData>(aca.Respond([Run.Pool.Issued[0] with { Certificate = Stranger.Pool.Issued[0].Certificate }])[0])!;
        byte[] foreign = ((AcaResponse.EncryptedSigned)Wire.Pdu<AcaRaCertResponse>(signed.UnsecuredPayload)!.AcaResponse).Spdu.Encode();
        byte[] stripped = Ieee1609Dot2Data.Decode(delivery.Message).EncryptedPart()!.Encode();

        var receptions = new OnBoardUnits(Run.Engine, Run.Deployment.Policy, Pki)
            .Receive([.. new[] { stripped, foreign, [], delivery.Message }.Select(message => (owner, delivery.Index, message))]);

        Assert.Equal(
            [Rejection.BadSignature, Rejection.BadCertificate, Rejection.BadSignature, null],
            receptions.Select(one => (one as Reception.Rejected)?.Reason));
    }

    [Fact]
    public void A_receiver_refuses_what_is_changed_foreign_late_or_under_another_root()
    {
        var (sender, message, _) = Run.Pool.Air[0];
        byte[] Signed(HeaderInfo header) =>
            ToBeSignedData.Of(new byte[1], header).Sign(sender.Certificate, Run.Engine.Curve, sender.Key.Value).Encode();
        byte[] late = Signed(new(Psid.SafetyMessage, Policy.StartOf(602).ToTime64())), otherPsid =
            Signed(new(Psid.Crl, Policy.StartOf(600).ToTime64()));

        var heard = new Receiver(Run.Engine, Pki).Hear([Flipped(message), Stranger.Pool.Air[0].Message, late, otherPsid, [], message]);

        Assert.Equal([false, false, false, false, false, true], heard.Select(one => one is not null));
        Assert.Throws<ProtocolException>(() => new Receiver(Run.Engine, Pki with { Root = Stranger.Deployment.Pki.Root }).Hear([message]));
    }

    [Fact]
    public void A_CRL_that_is_changed_or_foreign_is_refused()
    {
        var own = Run.Deployment.Revoke([]).Crls[0];

        Assert.Throws<ProtocolException>(() => Run.Deployment.Receive([own with { Message = Flipped(own.Message) }]));
        Assert.Throws<ProtocolException>(() => Run.Deployment.Receive(Stranger.Deployment.Revoke([]).Crls));
        Assert.Throws<ProtocolException>(() => Run.Deployment.Receive([own with { Message = Run.Pool.Responses[0] }]));
    }

    [Fact]
    public void The_eavesdropper_and_a_linkage_authority_would_link_if_values_repeated_or_were_not_masked()
    {
        var eavesdropper = new Eavesdropper();
        eavesdropper.Observe([.. Air, new(4, Air[1].Sighting)]);
        var unmasked = Air.Select(
            heard => heard with { Sighting = heard.Sighting with { LinkageValue = Run.Pool.FirstLinkages[heard.Number].Value } });

        Assert.Equal([1, 4], eavesdropper.Conclude().Select(claim => claim.Pseudonym).Order());
        Assert.Equal(
            [2, 2],
            Attempts.ByLinkageAuthority(Run.Pool.FirstLinkages, unmasked).CountBy(claim => claim.Group).Select(group => group.Value));
    }

    [Fact]
    public void Only_pure_groups_and_right_names_score()
    {
        var score = new LinkingScore("", "", "", Run.Scenario.Fleet, senders: [0, 0, 1, 2, 3, 3, 4, 4]);

        score.Add([new(0, 1), new(1, 1), new(2, 2), new(3, 2), new(4, 3), new(5, 4, "car-4"), new(6, 5, "car-1")]);

        Assert.Equal((3, 3, 8), (score.Result().Linked, score.Result().WronglyLinked, score.Result().Of));
    }

    [Theory]
    [InlineData(1, 1040, 1)]
    [InlineData(127, 52, 20)]
    [InlineData(1023, 1, 1)]
    [InlineData(5000, 1, 7)]
    public void Pools_are_bounded_mix_many_devices_and_hold_every_certificate_once(int devices, int periods, int each)
    {
        var scenario = ScenarioReader.Read(
            $$"""{ "endEntities": {{devices}}, "iValues": { "count": {{periods}} }, "jValues": { "count": {{each}} } }""", "test");
        var (plan, seen) = (new PoolPlan(scenario), new HashSet<(long, long)>());
        for (long pool = 0; pool < plan.Pools; pool++)
        {
            var ((first, count), slice) = (plan.Devices(pool / plan.PoolsInCohort), plan.Slice(pool));
            Assert.InRange(count * slice.Count, 1, (2 * PoolPlan.PoolSize) - 1);
            Assert.True(count >= Math.Min(devices, PoolPlan.SmallestCohort));
            Assert.All(
                Enumerable.Range(0, count * slice.Count), k => Assert.True(seen.Add((first + (k % count), slice.First + (k / count)))));
        }

        Assert.Equal(devices * periods * each, seen.Count);
    }

    private static byte[] Flipped(byte[] message) => [.. message[..^1], (byte)(message[^1] ^ 1)];
}
