using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Faults;
using ScmsSim.Simulation.Parties;
using ScmsSim.Simulation.Primitives;

namespace ScmsSim.Simulation.Tests.Parties;

public sealed class DeviceTests
{
    private static readonly Dictionary<string, (Rejection Reason, Func<Task<Reception>> Receive)> Breaches = List();

    public static TheoryData<string> Rules => [.. Breaches.Keys];

    private static Stage Run => Stage.Implicit;

    [Theory]
    [InlineData("original", "implicit")]
    [InlineData("unified", "explicit")]
    [InlineData("compactUnified", "implicit")]
    public async Task A_device_ends_with_the_private_key_that_anyone_finds_in_its_certificate(string variant, string kind)
    {
        var run = Stage.Of(variant, kind);

        var accepted = Assert.IsType<Reception.Accepted>(await Receive(run, response => response));

        var found = Verifier.Verify(accepted.Certificate, [run.Pki.Aca, run.Pki.Root]).PublicKey!;
        Assert.Equal(found.ToPoint(Stage.Curve), Stage.Curve.MultiplyBase(accepted.Key.Value));
    }

    [Theory]
    [MemberData(nameof(Rules))]
    public async Task A_device_rejects_a_response_that_breaks_one_rule(string rule)
    {
        var rejected = Assert.IsType<Reception.Rejected>(await Breaches[rule].Receive());

        Assert.Equal(Breaches[rule].Reason, rejected.Reason);
        Assert.Contains(Support.Breaches.WordsOf(rule), rejected.Rule, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_compact_device_still_wants_a_signature_from_an_ACA_without_the_flag()
    {
        var run = Stage.Compact;
        var aca = run.Recertified(run.Pki.Aca, content => content with { Flags = null });
        var trust = await TrustStore.Check(Stage.Math, run.Pki with { Aca = aca });
        var device = new OnBoardUnit(Stage.Math, run.Parties.Policy, trust, Conduct.Honest, run.Journey.Member.Unit.Car);

        var reception = await device.Receive(run.Journey.Secrets, run.Journey.Delivery.Message);

        Assert.Equal(Rejection.BadSignature, Assert.IsType<Reception.Rejected>(reception).Reason);
    }

    private static Dictionary<string, (Rejection, Func<Task<Reception>>)> List()
    {
        const Rejection Signature = Rejection.BadSignature, Decryption = Rejection.CannotDecrypt, Content = Rejection.BadCertificate;
        var breaches = new Dictionary<string, (Rejection, Func<Task<Reception>>)>
        {
            ["Expected SignedData"] = (Signature, () => Receive(Run, Encrypted(Run).Encode())),
            ["did not sign #changed"] = (Signature, () => Receive(Run, Stage.Flipped(Run.Journey.Delivery.Message))),
            ["did not sign #foreign"] = (Signature, () => Receive(Run, Stage.Foreign.Journey.Delivery.Message)),
            ["not unsecured data #CAMP's form"] = (Signature, () => Receive(Run, Sign(Run, Encrypted(Run)))),
            ["Expected EncryptedData"] = (Decryption, () => Receive(Stage.Compact, Run.Journey.Delivery.Message)),
            ["does not decrypt"] =
                (Decryption, () => Receive(Run, Run.Batch.Journeys.First(other => other != Run.Journey).Delivery.Message)),
            ["for someone else"] = (Decryption, () => Receive(Stage.Compact, Run.Journey.Member.EncryptedRequest)),
            ["lacks the ACA's share"] = (Content, () => Receive(Run, response => response with { PrivateKeyInfo = null })),
            ["another kind"] = (Content, () => Holding(Run, Stage.Explicit.Pseudonym.Certificate)),
            ["not a pseudonym"] = (Content, () => Reissued(content => content with { Id = new CertificateId.None() })),
            ["another period"] = (Content, () => Reissued(content => content with { Id = new CertificateId.LinkageData(601, default) })),
            ["may not sign safety"] = (Content, () => Reissued(content => content with { AppPermissions = [new(Psid.Crl)] })),
            ["another issuer"] = (Content, () => Holding(Stage.Explicit, Stage.Foreign.Pseudonym.Certificate)),
            ["signature on the certificate"] = (Content, () => Holding(Stage.Explicit, Stage.Forged(Stage.Explicit.Pseudonym.Certificate))),
            ["not the device's #implicit"] = (Rejection.KeyMismatch, () => Receive(Run, WithoutShare)),
            ["not the device's #explicit"] = (Rejection.KeyMismatch, () => Receive(Stage.Explicit, WithoutShare)),
        };
        foreach (var (rule, message) in SignedOutside.Breaches(() => Run.Journey.Delivery.Message, "aca"))
        {
            breaches.Add(rule, (Signature, () => Receive(Run, message())));
        }

        return breaches;
    }

    private static AcaEeCertResponse WithoutShare(AcaEeCertResponse response) => response with { PrivateKeyInfo = new byte[32] };

    private static EncryptedData Encrypted(Stage run) => Ieee1609Dot2Data.Decode(run.Journey.Delivery.Message).EncryptedPart();

    private static byte[] Sign(Stage run, Ieee1609Dot2Data payload) =>
        ToBeSignedData.Of(payload, new HeaderInfo(Psid.ScmsManagement)).Sign(run.Pki.Aca, Stage.Curve, run.KeyOf("aca")).Encode();

    private static Task<Reception> Reissued(Func<ToBeSignedCertificate, ToBeSignedCertificate> change) =>
        Holding(Run, change(Run.Pseudonym.Certificate.ToBeSigned).AsImplicit(Run.Pki.Aca));

    private static Task<Reception> Holding(Stage run, Certificate certificate) =>
        Receive(run, response => response with { Certificate = certificate });

    private static Task<Reception> Receive(Stage run, Func<AcaEeCertResponse, AcaEeCertResponse> change)
    {
        var issued = run.Journey.Issued;
        var response = change(new(run.Parties.Policy.Now, issued.Certificate, issued.PrivateKeyInfo.Reveal()));
        byte[] encrypted = Stage.Encrypt(Recipient.Of(Stage.Curve, issued.Order.ReplyKey), new UnsecuredData(response.Encode()).Encode());
        return Receive(run, run.Parties.Policy.IsCompact ? encrypted : Sign(run, new UnsecuredData(encrypted)));
    }

    private static Task<Reception> Receive(Stage run, byte[] message) =>
        run.Parties.Equip(run.Journey.Member.Unit.Car).Receive(run.Journey.Secrets, message);
}
