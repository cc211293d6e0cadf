using ScmsSim.Crypto.Kdfs;
using static ScmsSim.Tests.Certificates.Pseudonyms;

namespace ScmsSim.Tests.Certificates;

public sealed class CertificateRunTests
{
    private const string RevokeOne = """ "revocations": [{ "device": "car-2", "fromI": 601 }], """;

    public static TheoryData<string> Kdfs => [.. KdfRegistry.All.Select(kdf => kdf.Name)];

    [Theory]
    [MemberData(nameof(Modes), MemberType = typeof(Pseudonyms))]
    public void Every_mode_issues_verifies_and_revokes_on_both_curves(string variant, string kind)
    {
        foreach (string curve in new[] { "nistP256", "brainpoolP256r1" })
        {
            var json = Run(Scenario(variant, kind, $"{RevokeOne} \"curve\": \"{curve}\"")).Json();

            Assert.Equal(((60, 60, 0), 60), (json.Counts(), json.Number("certificates.verified")));
            Assert.Equal((8, 0, 0), json.Revoked());
            Assert.Equal("raAndAca 60, crlHolder 8", json.Linked());
            Assert.Equal(Enumerable.Repeat(60L, 11), json.At("linking").EnumerateArray().Select(one => one.Number("of")));
        }
    }

    [Theory]
    [MemberData(nameof(Kdfs))]
    public void Every_KDF_works_and_certificates_leave_the_cocoon_keys_as_they_are(string kdf)
    {
        var json = Run(Scenario(), "--kdf", kdf).Json();

        Assert.Equal((60, 60, 0), json.Counts());
        Assert.Equal(Run(Scenario(kind: "none"), "--kdf", kdf).Json().Text("digest"), json.Text("digest"));
    }

    [Theory]
    [MemberData(nameof(Modes), MemberType = typeof(Pseudonyms))]
    public void Each_missing_protection_lets_one_more_observer_link(string variant, string kind)
    {
        Assert.Equal("ra 60, raAndAca 60", Run(Scenario(variant, kind, """ "faults": ["noAcaRandomness"] """)).Json().Linked());
        Assert.Equal("aca 60, raAndAca 60", Run(Scenario(variant, kind, """ "faults": ["noShuffle"] """)).Json().Linked());
    }

    [Theory]
    [MemberData(nameof(Modes), MemberType = typeof(Pseudonyms))]
    public void Devices_reject_a_swapped_key_and_a_changed_response_for_the_right_reason(string variant, string kind)
    {
        bool compact = variant == "compactUnified";
        foreach (var (fault, reason) in new[] { ("raSwapsKey", compact ? "keyMismatch" : "badSignature"),
            ("tamperedResponse", compact ? "cannotDecrypt" : "badSignature") })
        {
            var json = Run(Scenario(variant, kind, $"{RevokeOne} \"faults\": [\"{fault}\"]")).Json(status: 1);

            Assert.Equal(((60, 0, 60), 60), (json.Counts(), json.Number($"certificates.rejections.{reason}")));
        }
    }

    [Fact]
    public void A_device_with_another_KDF_cannot_open_its_certificates()
    {
        var json = Run("""
            { "certificates": "implicit", "iValues": { "count": 1 }, "endEntities": [{ "name": "good" }, { "name": "odd", "kdf": "ieee-pad11" }],
              "expect": { "mismatched": 20, "rejected": 20 } }
            """).Json();

        Assert.Equal(((40, 20, 20), 20), (json.Counts(), json.Number("certificates.rejections.cannotDecrypt")));
    }

    [Fact]
    public void A_zero_cocoon_key_gets_no_certificate_and_the_others_do()
    {
        var (vector, curve) = (VectorCase.ExpansionFlows()[0], Crypto.Curves.Curve.NistP256);
        string minusF = Convert.ToHexStringLower(curve.Negate(curve.ParseScalar(vector.Bytes("expansionValue"))).Reveal());

        var json = Run($$"""
            { "certificates": "explicit", "iValues": { "count": 1 }, "expect": { "mismatched": 1 },
              "endEntities": [{ "signing": { "privateKey": "{{minusF}}", "expansionKey": "{{vector["expansionKey"]}}" } }] }
            """).Json();

        Assert.Equal((19, 19, 0), json.Counts());
    }

    [Fact]
    public void Revocations_from_different_periods_flag_each_device_from_its_own()
    {
        var json = Run(Scenario(more: """
            "revocations": [{ "device": "car-5", "fromI": 602 }, { "device": "car-1" }, { "device": "car-3", "fromI": 602 }]
            """)).Json();

        Assert.Equal((4 + 12 + 4, 0, 0), json.Revoked());
        Assert.Equal("raAndAca 60, crlHolder 20", json.Linked());
    }

    [Theory]
    [InlineData("", "raAndAca 1072, crlHolder 6")]
    [InlineData("\"noShuffle\"", "aca 1072, raAndAca 1072, crlHolder 6")]
    public void Long_chains_that_span_pools_work_up_to_the_last_i(string fault, string linked)
    {
        var json = Run($$"""
            { "seed": 1, "certificates": "implicit", "variant": "compactUnified", "endEntities": 2, "faults": [{{fault}}],
              "iValues": { "from": 65268, "count": 268 }, "jValues": { "count": 2 }, "revocations": [{ "device": "car-2", "fromI": 65533 }] }
            """).Json();

        Assert.Equal(((1072, 1072, 0), (6, 0, 0), linked), (json.Counts(), json.Revoked(), json.Linked()));
    }

    [Fact]
    public void The_screen_says_what_was_tried_and_that_it_proves_nothing()
    {
        string screen = Cli.Run("run", "revocation").Printed();

        Assert.Contains("PASS  Revoking 1 device flagged 10 pseudonyms: 0 missed, 0 wrongly.", screen, StringComparison.Ordinal);
        Assert.Matches("ACA +0 of 200 +0 +0 +the order in which requests arrive", screen);
        Assert.Contains("no proof", screen, StringComparison.Ordinal);
        Assert.All(screen.Split('\n'), line => Assert.InRange(line.Length, 0, 80));
    }
}
