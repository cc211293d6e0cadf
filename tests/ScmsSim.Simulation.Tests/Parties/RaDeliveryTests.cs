using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Parties;
using ScmsSim.Simulation.Primitives;

namespace ScmsSim.Simulation.Tests.Parties;

public sealed class RaDeliveryTests
{
    private static readonly Breaches Breaches = List();

    public static TheoryData<string> Rules => Breaches.Rules;

    private static Stage Run => Stage.Implicit;

    [Fact]
    public async Task The_RA_hands_on_the_inside_of_an_honest_response_with_its_index()
    {
        var delivery = await Deliver(Run, response => response);

        Assert.Equal(Run.Journey.Index, delivery.Index);
        Assert.Equal(((AcaResponse.EncryptedSigned)Honest(Run).AcaResponse).Spdu.Encode(), delivery.Message);
    }

    [Theory]
    [MemberData(nameof(Rules))]
    public Task The_RA_refuses_a_response_that_breaks_one_rule(string rule) => Breaches.IsRefused(rule);

    private static Breaches List()
    {
        var breaches = new Breaches
        {
            ["did not sign #changed"] = () => Deliver(Stage.Flipped(Run.Journey.Response)),
            ["did not sign #foreign"] = () => Deliver(Stage.Foreign.Journey.Response),
            ["another request"] = () => Deliver(Run, response => response with { RequestHash = default }),
            ["Expected AcaRaCertResponse"] = () => Deliver(Run, response => new EeRaDownloadRequest(response.GenerationTime, "a")),
            ["not in the signed form #tag"] = () => Answer(Run, new AcaResponse.Plain(Inside(Run))),
            ["not in the signed form #content"] = () => Answer(Run, new AcaResponse.EncryptedSigned(Inside(Stage.Compact))),
            ["not in the compact form #tag"] = () => Answer(Stage.Compact, new AcaResponse.Plain(Inside(Stage.Compact))),
            ["not in the compact form #content"] = () => Answer(Stage.Compact, new AcaResponse.Cubk(Inside(Run))),
        };
        foreach (var (rule, message) in SignedOutside.Breaches(() => Run.Journey.Response, "aca"))
        {
            breaches.Add(rule, () => Deliver(message()));
        }

        return breaches;
    }

    private static Ieee1609Dot2Data Inside(Stage run) => Ieee1609Dot2Data.Decode(run.Journey.Delivery.Message);

    private static AcaRaCertResponse Honest(Stage run) =>
        Wire.Pdu<AcaRaCertResponse>(Wire.Message<SignedData>(run.Journey.Response).UnsecuredPayload!.Value);

    private static Task<Delivery> Answer(Stage run, AcaResponse inside) => Deliver(run, response => response with { AcaResponse = inside });

    private static Task<Delivery> Deliver(byte[] message) => Run.Parties.Ra.Deliver(Run.Journey.Request, message);

    private static Task<Delivery> Deliver(Stage run, Func<AcaRaCertResponse, ScmsPdu> change)
    {
        var content = ToBeSignedData.Of(change(Honest(run)).Encode(), new HeaderInfo(Psid.ScmsManagement));
        return run.Parties.Ra.Deliver(run.Journey.Request, content.Sign(run.Pki.Aca, Stage.Curve, run.KeyOf("aca")).Encode());
    }
}
