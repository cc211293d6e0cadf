using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Faults;
using ScmsSim.Simulation.Parties;
using ScmsSim.Simulation.Primitives;

namespace ScmsSim.Simulation.Tests.Parties;

public sealed class AcaTests
{
    private static readonly Breaches Breaches = List();

    public static TheoryData<string> Rules => Breaches.Rules;

    private static Stage Run => Stage.Implicit;

    private static RaAcaCertRequest Request => Honest(Run);

    private static LinkageInfo Halves => Request.LinkageInfo!;

    [Fact]
    public async Task The_ACA_learns_the_cocoon_keys_and_both_halves_from_an_honest_request()
    {
        var order = await Accept(Request);

        var journey = Run.Journey;
        Assert.Equal((journey.Request.Cocoon.SigningKey, journey.Request.Cocoon.EncryptionKey.Value), (order.CocoonKey, order.ReplyKey));
        Assert.Equal((journey.First.Value, journey.Second.Value, 600), (order.FirstHalf, order.SecondHalf, order.Period));
    }

    [Theory]
    [MemberData(nameof(Rules))]
    public Task The_ACA_refuses_a_request_that_breaks_one_rule(string rule) => Breaches.IsRefused(rule);

    private static Breaches List()
    {
        var breaches = new Breaches
        {
            ["did not sign #changed"] = () => Run.Parties.Aca.Accept(Stage.Flipped(Run.Journey.Request.Message)),
            ["did not sign #a device did"] = () => Run.Parties.Aca.Accept(Run.Journey.Member.Request.ToData().Encode()),
            ["not one from the RA"] = () => Accept(Run.Journey.Member.Request.TbsRequest),
            ["another kind of certificate"] = () => Accept(Request with { Type = CertificateType.Explicit }),
            ["flags #butterflyExplicit"] = () => Accept(Request with { Flags = RaAcaCertRequestOptions.ButterflyExplicit }),
            ["flags #cubk"] = () => Accept(Request with { Flags = RaAcaCertRequestOptions.Cubk }),
            ["flags #explicit"] = () => Accept(Honest(Stage.Explicit) with { Flags = RaAcaCertRequestOptions.None }, Stage.Explicit),
            ["no linkage data"] = () => Ask(content => content with { Id = new CertificateId.None() }),
            ["dates"] = () => Ask(content => content with { ValidityPeriod = Policy.ValidityOf(601) }),
            ["not in the form"] =
                () => Ask(content => content with { VerifyKeyIndicator = Honest(Stage.Explicit).TbsCert.VerifyKeyIndicator }),
            ["not a point"] =
                () =>
                    Ask(content => content with { VerifyKeyIndicator = new VerificationKeyIndicator.ReconstructionValue(Stage.OffCurve) }),
            ["no key to encrypt to"] = () => Accept(Request with { CertEncKey = null }),
            ["no second key"] = () => Accept(Honest(Stage.Compact) with { CertEncKey = Request.CertEncKey }, Stage.Compact),
            ["not for AES-128-CCM"] =
                () => Accept(Request with { CertEncKey = Request.CertEncKey! with { SupportedSymmAlg = SymmAlgorithm.Sm4Ccm } }),
            ["no pre-linkage values"] = () => Accept(Request with { LinkageInfo = null }),
            ["from one linkage authority"] = () => WithSecondHalf(Halves.EncPlv1),
            ["unknown linkage authority"] = () => WithSecondHalf(Halves.EncPlv2 with { LaId = 3 }),
            ["does not decrypt"] = () => WithSecondHalf(Honest(Stage.Foreign).LinkageInfo!.EncPlv2),
            ["one symmRecipInfo #psk"] =
                () => WithSecondHalf(new(2, Run.Parties.SecondLa.KeyForAca.Encrypt(new byte[12], Run.Journey.Second.Value.ToBytes()))),
            ["one symmRecipInfo #two"] = () => WithSecondHalf(new(2, WithRecipientTwice((EncryptedData)Halves.EncPlv2.EncPlv))),
            ["more than the ACA may grant"] = AskThroughAnRaThatMayAskForAnything,
        };
        foreach (var (rule, change) in RequestedContent.Forbidden)
        {
            breaches.Add(rule, () => Ask(change));
        }

        return breaches;
    }

    private static async Task AskThroughAnRaThatMayAskForAnything()
    {
        var ra = Run.Recertified(Run.Pki.Ra, content => content with { CertRequestPermissions = [new(new SubjectPermissions.All(), 0)] });
        var trust = await TrustStore.Check(Stage.Math, Run.Pki with { Ra = ra });
        var aca = new AuthorizationAuthority(
            Stage.Math, Run.Parties.Policy, trust, Conduct.Honest, Entropy.OfSeed(7), new Dictionary<ushort, PreSharedKey>());
        var request = Request with { TbsCert = Request.TbsCert with { AppPermissions = [new(Psid.SafetyMessage), new(Psid.Crl)] } };
        await aca.Accept(request.Sign(ra, Stage.Curve, Run.KeyOf("ra")).ToData().Encode());
    }

    private static EncryptedData WithRecipientTwice(EncryptedData data) =>
        data with { Recipients = [.. data.Recipients, .. data.Recipients] };

    private static RaAcaCertRequest Honest(Stage run) => (RaAcaCertRequest)Wire.Request(run.Journey.Request.Message).TbsRequest;

    private static Task<AcaOrder> WithSecondHalf(EncryptedIndividualPlv half) =>
        Accept(Request with { LinkageInfo = Halves with { EncPlv2 = half } });

    private static Task<AcaOrder> Ask(Func<ToBeSignedCertificate, ToBeSignedCertificate> change) =>
        Accept(Request with { TbsCert = change(Request.TbsCert) });

    private static Task<AcaOrder> Accept(ScmsPdu request, Stage? run = null)
    {
        run ??= Run;
        return run.Parties.Aca.Accept(request.Sign(run.Pki.Ra, Stage.Curve, run.KeyOf("ra")).ToData().Encode());
    }
}
