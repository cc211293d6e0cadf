using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Flows;
using ScmsSim.Simulation.Parties;

namespace ScmsSim.Simulation.Tests.Parties;

public sealed class RaAdmissionTests
{
    private static readonly Breaches Breaches = List();

    public static TheoryData<string> Rules => Breaches.Rules;

    private static Stage Run => Stage.Implicit;

    private static Member Member => Run.Journey.Member;

    private static EeRaCertRequest Request => (EeRaCertRequest)Member.Request.TbsRequest;

    private static AdditionalParams.Original Keys => (AdditionalParams.Original)Request.AdditionalParams!;

    [Fact]
    public async Task The_RA_learns_the_name_and_the_keys_from_an_honest_request()
    {
        var registration = await Admit(Request);

        Assert.Equal(Member.Device.Name, registration.DeviceName);
        Assert.Equal(Member.Unit.Car.Request.Shares, registration.Keys.Shares);
    }

    [Theory]
    [MemberData(nameof(Rules))]
    public Task The_RA_refuses_a_request_that_breaks_one_rule(string rule) => Breaches.IsRefused(rule);

    private static Breaches List()
    {
        var breaches = new Breaches
        {
            ["do not decode"] = () => Run.Parties.Ra.Admit([3]),
            ["Expected EncryptedData, but got CertificateRequestData"] = () => Run.Parties.Ra.Admit(Member.Request.ToData().Encode()),
            ["for someone else"] = () => Run.Parties.Ra.Admit(Stage.Foreign.Journey.Member.EncryptedRequest),
            ["does not decrypt"] = () => Run.Parties.Ra.Admit(Stage.Flipped(Member.EncryptedRequest)),
            ["does not carry its signer"] = () => Send(Member.Request with { Signer = new SignerIdentifier.Self() }),
            ["hash function"] = () => Send(Member.Request with { HashAlgorithmId = HashAlgorithm.Sha384 }),
            ["another issuer"] = () => Send(Stage.Foreign.Journey.Member.Request),
            ["signature on the certificate"] = () => Admit(Request, Stage.Forged(Member.Registration.Enrollment)),
            ["signature on the request"] = () => Send(Member.Request with { TbsRequest = Request with { GenerationTime = new(1) } }),
            ["names no device"] = () => Admit(Request, Enrolled(content => content with { Id = new CertificateId.None() })),
            ["more than its signer may #chain length"] = () => Admit(Request, Enrolled(WithChainLengthOne)),
            ["not one from a device"] = () => Admit(new EeEcaCertRequest(Request.GenerationTime, Request.Type, Request.TbsCert)),
            ["another kind of certificate"] = () => Admit(Request with { Type = CertificateType.Explicit }),
            ["not valid at the request's time"] = () => Admit(Request with { GenerationTime = new(1) }),
            ["not a verificationKey"] = () => WithKey(new VerificationKeyIndicator.ReconstructionValue(Stage.SomePoint)),
            ["not a point on the curve"] = () => WithKey(new PublicKey.Ecc(CurveId.NistP256, Stage.OffCurve)),
            ["another curve"] = () => WithKey(new PublicKey.Ecc(CurveId.BrainpoolP256r1, Stage.SomePoint)),
            ["key is of an unknown kind"] = () => WithKey(new PublicKey.Unknown(9, new byte[1])),
            ["another variant #unified"] = () => With(new AdditionalParams.Unified(Keys.SigningExpansion)),
            ["another variant #none"] = () => With(null),
            ["expansion key is of an unknown kind"] =
                () => With(Keys with { SigningExpansion = new ButterflyExpansion.Unknown(1, new byte[1]) }),
            ["not for AES-128-CCM"] =
                () => With(Keys with { EncryptionKey = Keys.EncryptionKey with { SupportedSymmAlg = SymmAlgorithm.Sm4Ccm } }),
        };
        foreach (var (rule, change) in RequestedContent.Forbidden)
        {
            breaches.Add(rule, () => Admit(Request with { TbsCert = change(Request.TbsCert) }));
        }

        return breaches;
    }

    private static ToBeSignedCertificate WithChainLengthOne(ToBeSignedCertificate content) =>
        content with { CertRequestPermissions = [content.CertRequestPermissions![0] with { MinChainLength = 1 }] };

    private static Certificate Enrolled(Func<ToBeSignedCertificate, ToBeSignedCertificate> change) =>
        change(Member.Registration.Enrollment.ToBeSigned).Sign(Run.Pki.Eca, Stage.Curve, Run.KeyOf("eca"));

    private static Task<Registration> With(AdditionalParams? keys) => Admit(Request with { AdditionalParams = keys });

    private static Task<Registration> WithKey(PublicKey key) => WithKey(new VerificationKeyIndicator.VerificationKey(key));

    private static Task<Registration> WithKey(VerificationKeyIndicator key) =>
        Admit(Request with { TbsCert = Request.TbsCert with { VerifyKeyIndicator = key } });

    private static Task<Registration> Admit(ScmsPdu request, Certificate? enrollment = null)
    {
        var key = Member.Unit.Car.Entropy.DrawKey(Stage.Curve, "enrollment");
        return Send(request.Sign(enrollment ?? Member.Registration.Enrollment, Stage.Curve, key));
    }

    private static Task<Registration> Send(SignedCertificateRequest request) =>
        Run.Parties.Ra.Admit(Stage.Encrypt(Recipient.Of(Run.Pki.Ra), request.ToData().Encode()));
}
