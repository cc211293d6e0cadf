using static ScmsSim.Tests.Certificates.Pseudonyms;

namespace ScmsSim.Tests.Certificates;

/// <summary>What a user sees, and the exit code, where a scenario goes wrong or says little.</summary>
public sealed class VerdictCommandTests
{
    [Fact]
    public void A_revocation_that_could_not_happen_is_said_and_does_not_pass()
    {
        string screen = Cli.Run("run", Fixtures.Input("unreported.json")).Printed();
        var json = Cli.Run("run", Fixtures.Input("unreported.json"), "--json").Json();

        Assert.Contains("NOTE  bad was not revoked", screen, StringComparison.Ordinal);
        Assert.DoesNotContain("Revoking", screen, StringComparison.Ordinal);
        Assert.Equal("bad", Assert.Single(json.At("revocation.unreported").EnumerateArray()).GetString());
    }

    /// <summary>The car's only key of the first week is zero, so nobody reports it, and it drives on in the second.</summary>
    [Fact]
    public void A_missed_revocation_names_its_device_and_exits_with_1()
    {
        var (vector, curve) = (VectorCase.ExpansionFlows()[0], Crypto.Curves.Curve.NistP256);
        string minusF = Convert.ToHexStringLower(curve.Negate(curve.ParseScalar(vector.Bytes("expansionValue"))).Reveal());
        string scenario = $$"""
            { "certificates": "implicit", "iValues": { "count": 2 }, "jValues": { "count": 1 }, "expect": { "mismatched": 1 },
              "endEntities": [{ "name": "lucky", "signing": { "privateKey": "{{minusF}}", "expansionKey": "{{vector["expansionKey"]}}" } }],
              "revocations": [{ "device": "lucky" }] }
            """;

        Assert.Matches(@"FAIL .*1 missed \(of lucky\)", Cli.RunWithInput(scenario, "run", "-").Printed(status: 1));
        Assert.Equal("lucky", Run(scenario).Json(status: 1).At("revocation.missedDevices")[0].GetString());
    }

    [Fact]
    public void Wrong_links_stand_beside_right_ones()
    {
        var json = Cli.Run("run", Fixtures.Input("aca-luck.json"), "--json").Json();
        var aca = json.At("linking").EnumerateArray().Single(row => row.Text("observer") == "aca");

        Assert.Equal((1200, 0), (aca.Number("linked") + aca.Number("wronglyLinked"), aca.Number("named")));
        Assert.Equal(aca.Number("linked") > 0, aca.At("isLuck").GetBoolean());
        Assert.Equal(600, json.Number("anonymitySet"));
    }

    [Theory]
    [InlineData("run")]
    [InlineData("validate")]
    public void Twins_get_a_warning(string command)
    {
        var result = Cli.Run(command, Fixtures.Input("twins.json"));

        Assert.Equal(0, result.Status);
        Assert.Contains("car-1 and car-2 share a private key", result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_late_CRL_is_valid() => Assert.Equal((4, 0, 0), Cli.Run("run", Fixtures.Input("late-crl.json"), "--json").Json().Revoked());

    [Fact]
    public void A_large_seed_is_text_and_runs_again()
    {
        var json = Cli.Run("run", Fixtures.Input("bigseed.json"), "--json").Json();

        Assert.Equal("12345678901234567891", json.Text("scenario.seed"));
        Assert.Equal(json.Text("digest"), Run(json.At("scenario").GetRawText()).Json().Text("digest"));
    }

    [Fact]
    public void A_curly_quote_is_named() => Cli.Run("run", Fixtures.Input("smart-quotes.json")).IsRefused("curly quote", "\"");

    [Theory]
    [InlineData("inspect/omitted-right.spdu")]
    [InlineData("inspect/omitted-wrong.spdu")]
    public void A_signature_over_an_omitted_payload_is_neither_valid_nor_invalid(string file)
    {
        var json = Cli.Run("inspect", Fixtures.Input(file), "--json").Json();

        Assert.Equal("unknownSigner", json.Text("signature"));
        Assert.Contains("omitted", json.Text("reason"), StringComparison.Ordinal);
    }
}
