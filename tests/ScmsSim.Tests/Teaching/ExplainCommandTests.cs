using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using ScmsSim.Simulation.Scenarios;

namespace ScmsSim.Tests.Teaching;

public sealed class ExplainCommandTests
{
    public static TheoryData<string> Bundled => [.. BundledScenarios.Names.Values];

    [Fact]
    public void With_no_arguments_it_tells_the_whole_story()
    {
        var trace = Explained.Run();
        string text = Cli.Run("explain").Printed();

        Assert.Equal(
            (1, "car-3", 602, 0),
            (trace.Json.Number("formatVersion"), trace.Json.Text("device"), trace.Json.Number("i"), trace.Json.Number("j")));
        Assert.Equal(
            "broadcast tracking requests issuer toy caterpillar request fan context kdf reduce cocoon encryption linkage shuffle sum "
            + "randomise implicit certificate response butterfly sign knowledge follow report crl",
            string.Join(' ', trace.StepIds));
        Assert.All(trace.Json.At("steps").EnumerateArray(), step =>
            Assert.Contains($"{step.Number("number")}. {step.Text("title")}\n", text, StringComparison.Ordinal));
        Assert.All(
            ["caterpillarPrivateKey", "expansionValue", "certifiedPoint"],
            id => Assert.Contains(trace[id], text, StringComparison.Ordinal));
    }

    [Theory]
    [MemberData(nameof(Bundled))]
    public void Every_bundled_scenario_fits_80_columns_and_breaks_its_commands_between_words(string scenario)
    {
        string text = Cli.Run("explain", scenario).Printed();
        string pasted = Regex.Replace(text, @" \\\n +", " ");

        Assert.DoesNotContain(text.Split('\n'), line => line.Length > 80 || line.Contains('`', StringComparison.Ordinal));
        Assert.All(
            Explained.Run(scenario).Items("command"),
            item => Assert.Contains($" {item.Text("command.text")}\n", pasted, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("1", new[] { 1 }, "Go on with --step 2.")]
    [InlineData("3-6", new[] { 3, 4, 5, 6 }, "Go on with --step 7.")]
    [InlineData("26", new[] { 26 }, "shows one step at a time")]
    public void Step_shows_only_those_steps(string step, int[] numbers, string hint)
    {
        string text = Cli.Run("explain", "--step", step).Printed();

        Assert.Equal(numbers.Select(number => $"{number}"), Regex.Matches(text, @"(?m)^ ?(\d+)\. ").Select(line => line.Groups[1].Value));
        Assert.Equal(numbers, Explained.Run("--step", step).Json.At("steps").EnumerateArray().Select(one => (int)one.Number("number")));
        Assert.Contains(hint, text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("0")]
    [InlineData("27")]
    [InlineData("6-3")]
    [InlineData("3-")]
    [InlineData("1-2-3")]
    [InlineData("cocoon")]
    public void A_step_that_is_not_there_is_refused_with_the_range(string step) =>
        Cli.Run("explain", "--step", step).IsRefused("--step", "from 1 to 26");

    [Fact]
    public void The_page_is_never_cut_to_a_step()
    {
        using var folder = new TempFolder();

        Cli.Run("explain", "--step", "3", "--html", folder["page.html"]).IsRefused("The page has every step");
        Assert.Empty(folder.Entries);
    }

    [Theory]
    [InlineData("--device", "bus", "car-1 to car-10")]
    [InlineData("--i", "604", "600 to 603")]
    [InlineData("--i", "-1", "600 to 603")]
    [InlineData("--j", "5", "0 to 4")]
    [InlineData("--kdf", "rot13", "kmac128")]
    public void A_choice_outside_the_scenario_is_refused_with_what_is_valid(string flag, string value, string valid)
    {
        using var folder = new TempFolder();

        Cli.Run("explain", flag, value, "--html", folder["page.html"]).IsRefused(flag, valid);
        Assert.Empty(folder.Entries);
    }

    [Fact]
    public void A_printed_seed_repeats_a_random_scenario()
    {
        var first = Explained.Of("{}");

        Assert.NotEqual(first["cocoonPublicKey"], Explained.Of("{}")["cocoonPublicKey"]);
        Assert.Equal(first["cocoonPublicKey"], Explained.Of("{}", "--seed", first.Json.At("seed").GetRawText())["cocoonPublicKey"]);
        Assert.Contains("\"certificates\": \"implicit\"", first.Notes("caution"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(
        """ "endEntities": 5000000, "iValues": { "from": 0, "count": 50 }, "jValues": { "count": 20 } """,
        "car-5000000",
        "49",
        "19",
        "knowledge")]
    [InlineData(
        """ "iValues": { "from": 4294967295, "count": 1 }, "jValues": { "from": 4294967294, "count": 2 } """,
        "car-1",
        "4294967295",
        "4294967295",
        "knowledge")]
    [InlineData(
        """ "iValues": { "from": 0, "count": 1 }, "jValues": { "count": 1 }, "certificates": "explicit" """, "car-1", "0", "0", "crl")]
    [InlineData(
        """ "iValues": { "from": 30000, "count": 35536 }, "jValues": { "count": 255 }, "certificates": "implicit", "revocations": [{ "device": "car-1", "fromI": 30000 }] """,
        "car-1", "65535", "254", "crl")]
    public void Keys_at_the_edges_and_of_huge_scenarios_are_explained(string members, string device, string i, string j, string lastStep)
    {
        using var folder = new TempFolder();

        var trace = Explained.Of($"{{ {members} }}", "--device", device, "--i", i, "--j", j, "--html", folder["page.html"]);

        var expanded = Cli.Run(
            "expand",
            "--private-key",
            trace["caterpillarPrivateKey"],
            "--expansion-key",
            trace["expansionKey"],
            "--i",
            i,
            "--j",
            j,
            "--json").Json();
        Assert.Equal(expanded.Text("cocoonPublicKey"), trace["cocoonPublicKey"]);
        Assert.Equal(lastStep, trace.StepIds[^1]);
        Assert.InRange(new FileInfo(folder["page.html"]).Length, 1, 1_000_000);
    }

    [Fact]
    public void A_device_with_its_own_KDF_disagrees_and_cannot_decrypt()
    {
        var trace =
            Explained.Of("""{ "certificates": "implicit", "endEntities": [{ "name": "fine" }, { "name": "odd", "kdf": "kmac256" }] }""");

        Assert.Equal("odd", trace.Json.Text("device"));
        Assert.NotEqual(trace["cocoonKeyOfCar"], trace["cocoonPublicKey"]);
        Assert.Matches("(?s)Mismatch.*Mismatch.*does not decrypt", trace.Notes("bad"));
    }

    [Fact]
    public void A_zero_key_is_shown_and_a_pinned_key_is_warned_of()
    {
        using var folder = new TempFolder();
        const string ExpansionKey = "000102030405060708090a0b0c0d0e0f";
        string Pinning(string members) => $$"""
            { "certificates": "implicit", "jValues": { "count": 2 },
              "endEntities": [{ "name": "pinned", "signing": { "expansionKey": "{{ExpansionKey}}"{{members}} } }] }
            """;
        var plain = Explained.Of(Pinning(""));
        string minusF = (Number(plain["order"]) - Number(plain["expansionValue"])).ToString("x65", CultureInfo.InvariantCulture)[^64..];

        var result = Cli.RunWithInput(Pinning($", \"privateKey\": \"{minusF}\""), "explain", "-", "--json", "--html", folder["page.html"]);

        var trace = new Explained((result with { Error = "" }).Json());
        Assert.Matches("^warning: The scenario pins a private key of pinned[^\n]*\n$", result.Error);
        Assert.DoesNotContain(minusF, result.Error, StringComparison.Ordinal);
        Assert.Equal(("00", "car ra"), (trace["cocoonPublicKey"], trace.WhoKnows("caterpillarPrivateKey")));
        Assert.StartsWith("Zero key", trace.Notes("bad"), StringComparison.Ordinal);
        Assert.DoesNotContain("certificate", trace.StepIds);

        static BigInteger Number(string hex) => new(Convert.FromHexString(hex), isUnsigned: true, isBigEndian: true);
    }

    [Fact]
    public void The_page_is_small_and_only_its_owner_can_read_it()
    {
        using var folder = new TempFolder();

        Assert.StartsWith("Wrote ", Cli.Run("explain", "--html", folder["page.html"]).Printed(), StringComparison.Ordinal);

        Assert.InRange(new FileInfo(folder["page.html"]).Length, 1, 1_000_000);
        if (!OperatingSystem.IsWindows())
        {
            Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(folder["page.html"]));
        }
    }

    [Fact]
    public void Names_stay_text_in_the_terminal()
    {
        string text = Cli.RunWithInput(
            """{ "name": "[/]\u001b[2J", "certificates": "implicit", "endEntities": [{ "name": "[red]`x" }] }""", "explain", "-").Printed();

        Assert.All(
            ["One key of [red]`x:", "([red]`x)", @"Scenario [/]\u001b[2J"], part => Assert.Contains(part, text, StringComparison.Ordinal));
        Assert.DoesNotContain('\u001b', text);
    }
}
