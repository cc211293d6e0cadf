using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Parties;
using ScmsSim.Simulation.Primitives;

namespace ScmsSim.Simulation.Tests.Parties;

public sealed class ReceiverTests
{
    private const ulong Lifetime = 169UL * 3600 * 1_000_000;
    private static readonly Time64 Start = Time32.OfUsPeriod(600).ToTime64();
    private static readonly HeaderInfo Header = new(Psid.SafetyMessage, Start);

    private static readonly Breaches Breaches = new()
    {
        ["Expected SignedData"] = () => Hear(new UnsecuredData(new byte[1]).Encode()),
        ["not a safety message"] = () => Hear(Header with { Psid = Psid.Crl }),
        ["when it was made"] = () => Hear(Header with { GenerationTime = null }),
        ["not valid at the message's time #early"] = () => Hear(Header with { GenerationTime = new(Start.Microseconds - 1) }),
        ["not valid at the message's time #late"] = () => Hear(Header with { GenerationTime = new(Start.Microseconds + Lifetime) }),
        ["does not carry its signer"] = () => Hear(Wire.Message<SignedData>(Run.Journey.Broadcast!.Message).ByDigest().Encode()),
        ["not a pseudonym"] = () => Reissued(content => content with { Id = new CertificateId.None() }),
        ["a CRL that the receiver does not get #craca"] = () => Reissued(content => content with { CracaId = default }),
        ["a CRL that the receiver does not get #series"] = () => Reissued(content => content with { CrlSeries = 2 }),
        ["may not sign safety #another"] = () => Reissued(content => content with { AppPermissions = [new(Psid.Crl)] }),
        ["may not sign safety #none"] = () => Reissued(content => content with { AppPermissions = [] }),
        ["more than its issuer may grant"] =
            () => Reissued(content => content with { AppPermissions = [new(Psid.SafetyMessage), new(Psid.Crl)] }),
        ["another issuer"] = () => Hear(Header, Run.Pseudonym.Certificate.ToBeSigned.Sign(Run.Pki.Eca, Stage.Curve, Run.KeyOf("eca"))),
        ["signature on the certificate"] = () => Hear(Header, Stage.Forged(Run.Pseudonym.Certificate)),
        ["signature on the message #explicit"] = () => Hear(Stage.Flipped(Run.Journey.Broadcast!.Message)),
        ["signature on the message #implicit"] = () => Hear(Stage.Flipped(Stage.Implicit.Journey.Broadcast!.Message)),
    };

    public static TheoryData<string> Rules => Breaches.Rules;

    private static Stage Run => Stage.Explicit;

    [Fact]
    public async Task A_receiver_hears_a_message_up_to_the_last_microsecond_of_its_pseudonym()
    {
        var sighting = await Hear(Header with { GenerationTime = new(Start.Microseconds + Lifetime - 1) });

        Assert.Equal((600, Run.Journey.First.Value.Xor(Run.Journey.Second.Value)), (sighting.Period, sighting.LinkageValue));
    }

    [Theory]
    [MemberData(nameof(Rules))]
    public Task A_receiver_refuses_a_message_that_breaks_one_rule(string rule) => Breaches.IsRefused(rule);

    private static Task<Sighting> Reissued(Func<ToBeSignedCertificate, ToBeSignedCertificate> change) =>
        Hear(Header, change(Run.Pseudonym.Certificate.ToBeSigned).Sign(Run.Pki.Aca, Stage.Curve, Run.KeyOf("aca")));

    private static Task<Sighting> Hear(HeaderInfo header, Certificate? pseudonym = null)
    {
        var content = ToBeSignedData.Of(new byte[1], header);
        return Hear(content.Sign(pseudonym ?? Run.Pseudonym.Certificate, Stage.Curve, Run.Pseudonym.Key.Value).Encode());
    }

    private static Task<Sighting> Hear(byte[] message) => new Receiver(Run.Parties.Trust).Hear(message);
}
