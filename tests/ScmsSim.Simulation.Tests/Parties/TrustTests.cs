using ScmsSim.Ieee1609.Rules;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Parties;
using ScmsSim.Simulation.Primitives;

namespace ScmsSim.Simulation.Tests.Parties;

/// <summary>The rules for a certificate under its issuer.</summary>
public sealed class TrustTests
{
    private static readonly SubjectPermissions All = new SubjectPermissions.All();

    private static readonly Breaches Breaches = new()
    {
        ["is a root"] = () => Check(Run.Pki with { Root = Run.Pki.Eca }),
        ["is an ECA"] = () => Check(Run.Pki with { Eca = Run.Pki.Aca }),
        ["is an RA"] = () => Check(Run.Pki with { Ra = Run.Pki.Eca }),
        ["is an ACA #another role"] = () => Check(Run.Pki with { Aca = Run.Pki.Eca }),
        ["is an ACA #no SSP"] = () => Aca(content => content with { AppPermissions = [new(Psid.ScmsManagement)] }),
        ["is an ACA #no PSID"] = () => Aca(content => content with { AppPermissions = null }),
        ["another issuer"] = () => Check(Run.Pki with { Root = Stage.Foreign.Pki.Root }),
        ["signature on the certificate #ECA"] = () => Check(Run.Pki with { Eca = Stage.Forged(Run.Pki.Eca) }),
        ["signature on the certificate #RA"] = () => Check(Run.Pki with { Ra = Stage.Forged(Run.Pki.Ra) }),
        ["signature on the certificate #ACA"] = () => Check(Run.Pki with { Aca = Stage.Forged(Run.Pki.Aca) }),
        ["starts before"] = () => Aca(content => content with { ValidityPeriod = new(new(1), new(1, DurationUnit.Years)) }),
        ["outlasts"] = () => Aca(content => content with { ValidityPeriod = new(Time32.UsEpoch, new(131, DurationUnit.Years)) }),
        ["chains of no length"] = () => Aca(content => content with { CertIssuePermissions = [new(All, 0)] }),
        ["may issue more #longer"] = () => Aca(content => content with { CertIssuePermissions = [new(All, 1, 1)] }),
        ["may issue more #unlimited"] = () => Aca(content => content with { CertIssuePermissions = [new(All, 1, -1)] }),
        ["cover all PSIDs #issue"] = () => Aca(content => content with { CertIssuePermissions = [new(All), new(All)] }),
        ["cover all PSIDs #request"] = () => Aca(content => content with { CertRequestPermissions = [new(All), new(All)] }),
        ["listed twice"] = () => Aca(content => content with { AppPermissions = [Ssps.Aca, Ssps.Ra] }),
        ["permits nothing"] = () => Pseudonym(content => content with { AppPermissions = null }),
        ["may sign more"] = () => Pseudonym(content => content with { AppPermissions = [new(Psid.Crl)] }),
        ["may ask for more"] = () =>
            Pseudonym(content => content with { CertRequestPermissions = Run.Pki.Ra.ToBeSigned.CertRequestPermissions }),
        ["does not fit its kind"] = () =>
            Pseudonym(content => content with { VerifyKeyIndicator = Run.Pki.Ra.ToBeSigned.VerifyKeyIndicator }),
        ["an implicit one has none"] = () => Run.Parties.Trust.Aca.Vouch(
            new(CertificateType.Implicit, Run.Pseudonym.Certificate.Issuer, Run.Pseudonym.Certificate.ToBeSigned, Run.Pki.Ra.Signature)),
    };

    public static TheoryData<string> Rules => Breaches.Rules;

    private static Stage Run => Stage.Implicit;

    [Theory]
    [MemberData(nameof(Rules))]
    public Task A_certificate_that_breaks_one_rule_is_refused(string rule) => Breaches.IsRefused(rule);

    [Theory]
    [InlineData(32, "aa", 1, true)]
    [InlineData(32, "bb", 1, true)]
    [InlineData(32, "cc", 1, false)]
    [InlineData(32, null, 1, false)]
    [InlineData(32, "aa", 2, false)]
    [InlineData(33, null, 1, false)]
    [InlineData(34, null, 1, false)]
    [InlineData(35, "aa", 1, true)]
    [InlineData(36, null, 0, false)]
    [InlineData(36, null, 1, true)]
    [InlineData(36, "aa", 1000, true)]
    public void A_listed_PSID_is_decided_by_its_own_group_and_any_other_by_all(ulong psid, string? ssp, long chainLength, bool allowed)
    {
        var grants = new Grants(
        [
            new(All, 1, -1),
            new(Listed(new(32, new SspRange.Opaque([new byte[] { 0xaa }, new byte[] { 0xbb }])))),
            new(Listed(new(33)), EeType: EndEntityType.Enrol),
            new(Listed(new(34, new SspRange.Bitmap(new byte[1], new byte[1])))),
            new(Listed(new(35, new SspRange.All()))),
        ]);

        Assert.Equal(allowed, grants.Allow(new(psid, ssp is null ? null : new Ssp.Opaque(Convert.FromHexString(ssp))), chainLength));
    }

    [Fact]
    public void A_subordinate_gets_no_more_than_its_issuer_has()
    {
        var twoValues = Listed(new(32, new SspRange.Opaque([new byte[] { 1 }, new byte[] { 2 }])));
        var oneValue = Listed(new(32, new SspRange.Opaque([new byte[] { 1 }])));

        Assert.True(new Grants([new(All, 2)]).AllowIssuing(new(All, 1)));
        Assert.False(new Grants([new(All, 3)]).AllowIssuing(new(All, 1)));
        Assert.False(new Grants([new(All, 2), new(oneValue, 2)]).AllowIssuing(new(All, 1)));
        Assert.True(new Grants([new(twoValues, 2)]).AllowIssuing(new(oneValue, 1)));
        Assert.False(new Grants([new(oneValue, 2)]).AllowIssuing(new(twoValues, 1)));
        Assert.False(
            new Grants([new(oneValue, 2)]).AllowIssuing(new(new SubjectPermissions.Listed([new(32, new SspRange.Opaque([])), new(33)]))));
        Assert.False(new Grants(null).Allow(new(32), chainLength: 1));
    }

    private static SubjectPermissions.Listed Listed(PsidSspRange range) => new([range]);

    private static Task<TrustStore> Check(PublicPki pki) => TrustStore.Check(Stage.Math, pki);

    private static Task<TrustStore> Aca(Func<ToBeSignedCertificate, ToBeSignedCertificate> change) =>
        Check(Run.Pki with { Aca = Run.Recertified(Run.Pki.Aca, change) });

    private static Task<KnownSigner> Pseudonym(Func<ToBeSignedCertificate, ToBeSignedCertificate> change) =>
        Run.Parties.Trust.Aca.Vouch(change(Run.Pseudonym.Certificate.ToBeSigned).AsImplicit(Run.Pki.Aca));
}
