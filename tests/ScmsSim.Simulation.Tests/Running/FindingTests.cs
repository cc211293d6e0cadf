using ScmsSim.Simulation.Parties;
using ScmsSim.Simulation.Results;
using ScmsSim.Simulation.Scenarios;

namespace ScmsSim.Simulation.Tests.Running;

/// <summary>Each sentence of a verdict, from counts that are made up so that every branch is met.</summary>
public sealed class FindingTests
{
    private static readonly KeyResult GoodKeys = new() { Total = 1200, CrossChecked = 8 };

    [Theory]
    [InlineData(1, 0, 0, true, "The key pair matches.")]
    [InlineData(1200, 0, 0, true, "All 1,200 key pairs match.")]
    [InlineData(1200, 0, 5, false, "All 1,200 key pairs match, but the scenario expects 5 to fail.")]
    [InlineData(1200, 5, 5, true, "5 of 1,200 key pairs mismatched, as the scenario expects.")]
    [InlineData(1200, 5, 4, false, "5 of 1,200 key pairs mismatched, but the scenario expects 4.")]
    public void The_pairs_pass_only_with_the_expected_count(long total, long mismatched, long expected, bool passes, string text)
    {
        var keys = new KeyResult { Total = total, Mismatched = mismatched, CrossChecked = 8 };

        Assert.Equal(
            [new(passes, text), new(true, "BouncyCastle recomputed a sample of 8 and agrees.")],
            Verdicts.Findings(Expecting(new(expected, 0)), keys, null));
        Assert.Equal(total, keys.Matched + mismatched);
    }

    [Fact]
    public void An_honest_run_has_a_finding_for_its_devices_its_receiver_and_its_recheck()
    {
        var certificates = new CertificateResult { Issued = 3, Accepted = 3, Verified = 3, CrossChecked = 1 };

        Assert.Equal(
            [
                new(true, "Devices accepted 3 certificates and rejected none."),
                new(true, "A receiver verified 3 of 3 safety messages up to the root."),
                new(true, "BouncyCastle rechecked 1 of the parties' operations and agrees."),
            ],
            Verdicts.Findings(Expecting(new(0, 0)), GoodKeys, certificates).Skip(2));
    }

    [Fact]
    public void What_did_not_happen_gets_no_pass()
    {
        var rejections = new Dictionary<Rejection, long> { [Rejection.KeyMismatch] = 3 };
        var certificates = new CertificateResult { Issued = 3, Rejections = rejections };

        Assert.Equal(
            [new(false, "Devices rejected 3 of 3 certificates, but the scenario expects 0.")],
            Verdicts.Findings(Expecting(new(0, 0)), GoodKeys, certificates).Skip(2));
    }

    [Fact]
    public void A_recheck_that_disagrees_fails_the_run()
    {
        var certificates = new CertificateResult { CrossChecked = 1, CrossCheckFailure = "a digest" };

        Assert.Equal(
            new(false, "The engine disagrees with BouncyCastle on a digest. This is a bug; use --engine bouncycastle."),
            Verdicts.Findings(Expecting(new(0, 0)), GoodKeys, certificates).Last());
    }

    [Theory]
    [InlineData((int)Rejection.BadSignature, "the ACA's signature on the response is wrong")]
    [InlineData((int)Rejection.CannotDecrypt, "the response does not decrypt with the cocoon key")]
    [InlineData((int)Rejection.BadCertificate, "the certificate is not the ACA's, or not the one asked for")]
    [InlineData((int)Rejection.KeyMismatch, "the private key does not match the certified public key")]
    public void A_rejection_is_given_its_own_reason(int rejection, string reason)
    {
        var certificates = new CertificateResult { Rejections = new Dictionary<Rejection, long> { [(Rejection)rejection] = 2 } };

        Assert.Equal([$"2 because {reason}."], CertificateRemarks.Rejections(certificates));
    }

    [Theory]
    [InlineData(1, "Anonymity set: 1. The ACA can put a request down to a single device.")]
    [InlineData(10, "Anonymity set: 10. To the ACA, a request could be from that many devices.")]
    public void The_anonymity_set_is_read_out(int size, string remark) =>
        Assert.Equal([remark], CertificateRemarks.Remarks(new() { AnonymitySet = size }));

    private static Scenario Expecting(Expectation expect) => Scenario.Parse("{}") with { Expect = expect };
}
