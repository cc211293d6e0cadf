using ScmsSim.Ieee1609.Rules;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Flows;
using ScmsSim.Simulation.Parties;
using ScmsSim.Simulation.Primitives;
using ScmsSim.Simulation.Scheduling;

namespace ScmsSim.Simulation.Tests.Parties;

public sealed class RevocationTests
{
    private static readonly Breaches Breaches = List();

    public static TheoryData<string> Rules => Breaches.Rules;

    private static Stage Run => Stage.Implicit;

    private static Revocations Revoked => field ??= Run.Deploy().Revoke([Run.Journey]);

    private static byte[] Crl => Revoked.Crls[0].Message;

    private static Certificate Signer => Wire.Message<SignedData>(Crl).Signer.Certificate()!;

    private static CrlContents Content => ContentOf(Crl);

    [Fact]
    public async Task A_CRL_flags_every_pseudonym_of_the_reported_device_and_no_other()
    {
        var list = await Add(Content, SignerWith("0001010102" + "0009" + "0001"));

        Assert.All(Run.Batch.Journeys, journey => Assert.Equal(
            journey.Member == Run.Journey.Member ? 0 : null,
            list.EntryOf(journey.Issued.Order.Period, journey.Issued.Order.LinkageValue)));
    }

    [Theory]
    [MemberData(nameof(Rules))]
    public Task A_CRL_or_an_answer_to_the_MA_that_breaks_one_rule_is_refused(string rule) => Breaches.IsRefused(rule);

    [Theory]
    [InlineData(600, 604_800)]
    [InlineData(6525, 604_800)]
    [InlineData(6526, 422_892)]
    [InlineData(65_535, 422_892)]
    public async Task The_next_CRL_is_due_in_a_week_or_when_Time32_ends(uint period, uint seconds)
    {
        var scenario = new ScenarioBuilder { Certificates = CertificateKind.Implicit }.IValues(period, 1).Build();
        var parties = await Authorities.Found(scenario, Stage.Math);

        var crl = ContentOf(Assert.Single(await parties.Ma.Publish([])).Message);

        Assert.Equal(crl.IssueDate.Seconds + (long)seconds, crl.NextCrl.Seconds);
    }

    private static Breaches List()
    {
        var breaches = new Breaches
        {
            ["signature on the CRL"] = () => Add(Stage.Flipped(Crl)),
            ["another issuer"] = () => Add(Stage.Foreign.Deploy().Revoke([]).Crls[0].Message),
            ["signature on the certificate"] = () => Add(Content, Stage.Forged(Signer)),
            ["may not sign #no PSID"] = () => Add(Content, SignerWith(Ssps.CrlSigner)),
            ["may not sign #no SSP"] = () => Add(Content, SignerWith(new PsidSsp(Psid.Crl))),
            ["may not sign #another PSID"] = () => Add(Content, SignerWith(Ssps.Crls(1) with { Psid = Psid.ScmsManagement })),
            ["may not sign #isCraca"] = () => Add(Content, SignerWith("00010001010001")),
            ["may not sign #another series"] = () => Add(Content, SignerWith("00010101010100")),
            ["may not sign #a wrong count"] = () => Add(Content, SignerWith("00010101020001")),
            ["not in the name of"] = () => Add(Content with { CrlCraca = Run.Pki.Aca.HashedId8 }, Signer),
            ["not of the series"] = () => Add(Content with { CrlSeries = 2 }, SignerWith("00010101010002")),
            ["not due after"] = () => Add(Content with { NextCrl = Content.IssueDate }, Signer),
            ["signature on the message"] = () => Run.Parties.Ma.AcceptReport(Stage.Flipped(Run.Journey.Broadcast!.Message)),
            ["ACA has no record"] = () => Task.FromResult(Run.Parties.Aca.FindRequest(default)),
            ["RA has no record"] = () => Task.FromResult(Run.Parties.Ra.FindChains(default)),
            ["seeds do not give"] = () => Task.FromResult(Run.Parties.Ma.Conclude(Revoked.Cases[0] with { FirstSeed = default })),
        };
        foreach (var (rule, message) in SignedOutside.Breaches(() => Crl, "ma"))
        {
            breaches.Add(rule, () => Add(message()));
        }

        return breaches;
    }

    private static CrlContents ContentOf(byte[] message) => Wire.Crl(Wire.Message<SignedData>(message).UnsecuredPayload!.Value);

    private static Certificate SignerWith(string ssp) => SignerWith(new PsidSsp(Psid.Crl, new Ssp.Opaque(Convert.FromHexString(ssp))));

    private static Certificate SignerWith(PsidSsp permission) =>
        Run.Recertified(Signer, content => content with { AppPermissions = [permission] });

    private static Task<RevocationList> Add(CrlContents content, Certificate signer) =>
        Add(ToBeSignedData.Of(content.Encode(), new HeaderInfo(Psid.Crl)).Sign(signer, Stage.Curve, Run.KeyOf("ma")).Encode());

    private static async Task<RevocationList> Add(byte[] message)
    {
        var list = new RevocationList(Run.Parties.Trust);
        await list.Add(message);
        return list;
    }
}
