using System.Security.Cryptography;
using CsCheck;
using ScmsSim.Crypto.Kdfs;

namespace ScmsSim.Tests.Running;

public sealed class RunCommandTests
{
    private static readonly VectorCase Vector = VectorCase.ExpansionFlows()[0];

    /// <summary>These digests come from Python and OpenSSL, following docs/scenarios.md. No release may change them.</summary>
    [Theory]
    [InlineData("quickstart", "fast", "47e59e7784cf4a021de150fb739aed6e4ef5d13501a1eaea9b16221321eb3c86")]
    [InlineData("quickstart", "bouncycastle", "47e59e7784cf4a021de150fb739aed6e4ef5d13501a1eaea9b16221321eb3c86")]
    [InlineData("brainpool", "fast", "1c2311ae01b0e69e0c4d07b9efcf7d0c29415f5ff2b01c873c6e4d531448b09e")]
    public void Seed_42_gives_the_golden_digest(string scenario, string engine, string digest)
    {
        var json = Cli.Run("run", scenario, "--engine", engine, "--json").Json();

        Assert.Equal((1, digest), (json.Number("formatVersion"), json.Text("digest")));
        Assert.Equal(
            (1600, 1600, 0, 8),
            (json.Number("keys.total"), json.Number("keys.matched"), json.Number("keys.mismatched"), json.Number("keys.crossChecked")));
    }

    [Theory]
    [Needs(Need.Programs)]
    [InlineData("DOTNET_EnableAVX512=0")]
    [InlineData("DOTNET_EnableAVX2=0")]
    [InlineData("DOTNET_EnableHWIntrinsic=0")]
    public void A_narrower_processor_gives_the_same_digest(string setting)
    {
        using var folder = new TempFolder();
        Assert.Equal(
            Cli.Run("run", "quickstart", "--json").Json().Text("digest"),
            Cli.Shell($"{setting} scms-sim run quickstart --json", folder.Root).Json().Text("digest"));
    }

    [Fact]
    public void The_screen_has_the_verdict_the_steps_and_the_seed_within_80_columns()
    {
        string screen = Cli.Run("run", "quickstart").Printed();

        Assert.Contains("PASS  All 1,600 key pairs match.", screen, StringComparison.Ordinal);
        Assert.Matches(@"RA +expansion +1,600 +[\d.]+ .s +[\d.]+%", screen);
        Assert.Contains("--seed 42", screen, StringComparison.Ordinal);
        Assert.DoesNotContain('\e', screen);
        Assert.InRange(screen.Count('\n'), 10, 23);
        Assert.All(screen.Split('\n'), line => Assert.InRange(line.Length, 0, 80));
    }

    [Fact]
    public void Each_step_is_counted_once_even_where_devices_span_batches()
    {
        var json = Run("""{ "endEntities": 3, "iValues": { "count": 52 } }""").Json();

        Assert.Equal(
            [("end entity", "key generation", 6), ("RA", "KDF", 6240), ("RA", "expansion", 6240), ("end entity", "KDF", 6240), ("end entity", "expansion", 6240), ("simulator", "check", 6240L)],
            json.At("steps").EnumerateArray().Select(step => (step.Text("party"), step.Text("step"), step.Number("count"))).SkipLast(1));
    }

    [Fact]
    public void Every_pair_matches_whatever_the_scenario() =>
        Gen.Select(Gen.Int[0, KdfRegistry.All.Count - 1], Gen.Bool, Gen.Int[0, 2], Gen.UInt[0, uint.MaxValue - 3], Gen.Int[1, 4], Gen.ULong).Holds(
            input =>
            {
                var (kdf, brainpool, variant, from, count, seed) = input;
                var json = Run($$"""
                    { "seed": {{seed}}, "kdf": "{{KdfRegistry.All[kdf].Name}}", "curve": "{{(brainpool ? "brainpoolP256r1" : "nistP256")}}",
                      "variant": "{{new[] { "original", "unified", "compactUnified" }[variant]}}", "endEntities": 3,
                      "iValues": { "from": {{from}}, "count": {{count}} }, "jValues": { "from": 4294967294, "count": 2 } }
                    """).Json();
                Assert.Equal(3 * count * 2 * (variant == 0 ? 2 : 1), json.Number("keys.matched"));
            },
            cases: 20);

    [Theory]
    [InlineData(9, 40)]
    [InlineData(1500, 1)]
    public void The_CSV_is_the_same_for_every_engine_and_thread_count_and_hashes_to_the_digest(int devices, int periods)
    {
        using var folder = new TempFolder();
        string scenario = $$"""{ "seed": 1, "endEntities": {{devices}}, "iValues": { "count": {{periods}} }, "jValues": { "count": {{(periods == 1 ? 2 : 13)}} } }""";
        string digest = Run(scenario, "--threads", "1", "--keys", folder["one.csv"]).Json().Text("digest");
        string[] rows = File.ReadAllLines(folder["one.csv"]);

        Assert.Equal("device,purpose,i,j,publicKey,match", rows[0]);
        Assert.StartsWith($"car-{devices},encryption,{599 + periods},", rows[^1], StringComparison.Ordinal);
        Assert.Equal(
            digest,
            Convert.ToHexStringLower(SHA256.HashData([.. rows.Skip(1).SelectMany(row => Convert.FromHexString(row.Split(',')[4]))])));
        foreach (string engine in new[] { "fast", "bouncycastle" })
        {
            Assert.Equal(digest, Run(scenario, "--threads", "5", "--engine", engine, "--keys", folder["many.csv"]).Json().Text("digest"));
            Assert.Equal(rows, File.ReadAllLines(folder["many.csv"]));
        }
    }

    [Fact]
    public void Pinned_keys_give_the_vectors_row()
    {
        using var folder = new TempFolder();
        Run(Pinned(Vector["caterpillarPrivateKey"]), "--keys", folder["keys.csv"], "--with-private-keys").Json();

        Assert.Equal(
            ["device,purpose,i,j,publicKey,match,privateKey", $"pinned,signing,600,0,{Vector["cocoonPublicKey"]},true,{Vector["cocoonPrivateKey"]}"],
            File.ReadLines(folder["keys.csv"]).Take(2));
    }

    [Theory]
    [InlineData("fast")]
    [InlineData("bouncycastle")]
    public void A_zero_cocoon_key_is_a_named_mismatch_and_disturbs_no_other(string engine)
    {
        var curve = Crypto.Curves.Curve.NistP256;
        string minusF = Convert.ToHexStringLower(curve.Negate(curve.ParseScalar(Vector.Bytes("expansionValue"))).Reveal());

        var json = Run(Pinned(minusF), "--engine", engine).Json(status: 1);

        Assert.Equal((159, 1), (json.Number("keys.matched"), json.Number("keys.mismatched")));
        var mismatch = Assert.Single(json.At("mismatches").EnumerateArray());
        Assert.Equal(
            ("pinned", 600, 0, "the cocoon key is zero"),
            (mismatch.Text("device"), mismatch.Number("i"), mismatch.Number("j"), mismatch.Text("cause")));
    }

    [Theory]
    [InlineData(0, 1, "FAIL  160 of 320 key pairs mismatched, but the scenario expects 0.")]
    [InlineData(160, 0, "PASS  160 of 320 key pairs mismatched, as the scenario expects.")]
    public void A_device_with_another_KDF_is_shown_with_both_keys(int expected, int status, string verdict)
    {
        string screen = Cli.RunWithInput(
            $$"""{ "endEntities": [{ "name": "good" }, { "name": "odd", "kdf": "kmac128" }], "expect": { "mismatched": {{expected}} } }""",
            "run",
            "-").Printed(status);

        Assert.Contains(verdict, screen, StringComparison.Ordinal);
        Assert.Matches(
            "odd, signing key i = 600, j = 0: it uses kmac128, the RA ieee\n  RA +0[23][0-9a-f]{64}\n  device +0[23][0-9a-f]{64}\n",
            screen);
    }

    [Fact]
    public void The_resolved_scenario_repeats_a_run_with_a_random_seed_and_a_KDF_from_a_flag()
    {
        var first = Run(Pinned(Vector["caterpillarPrivateKey"]), "--kdf", "kmac256").Json();
        var again = Run(first.At("scenario").GetRawText()).Json();

        Assert.Equal("kmac256", again.Text("scenario.kdf"));
        Assert.Equal(first.Text("digest"), again.Text("digest"));
        Assert.NotEqual(first.Number("scenario.seed"), Run("{}").Json().Number("scenario.seed"));
    }

    [Fact]
    [Needs(Need.Programs)]
    public void Settings_come_from_the_file_then_the_environment_then_flags()
    {
        using var folder = new TempFolder();
        folder.Write("s.json", """{ "iValues": { "count": 1 } }""");
        folder.Write("appsettings.json", """{ "ScmsSim": { "Threads": 3 } }""");
        long Threads(string line) => Cli.Shell(line, folder.Root).Json().Number("threads");

        Assert.Equal(3, Threads("scms-sim run s.json --json"));
        Assert.Equal(4, Threads("ScmsSim__Threads=4 scms-sim run s.json --json"));
        Assert.Equal(5, Threads("ScmsSim__Threads=4 scms-sim run s.json --json --threads 5"));
        Cli.Shell("ScmsSim__Threads=-1 scms-sim run s.json", folder.Root).IsRefused("Threads", "appsettings.json");
    }

    [Fact]
    [Needs(Need.Programs)]
    public void Logs_go_to_standard_error_and_hold_no_key()
    {
        using var folder = new TempFolder();
        folder.Write("s.json", Pinned(Vector["caterpillarPrivateKey"]));

        var result = Cli.Shell("Logging__LogLevel__Default=Trace scms-sim run s.json", folder.Root);

        Assert.Equal(0, result.Status);
        Assert.Contains("information: 160 of 160 key pairs match", result.Error, StringComparison.Ordinal);
        Assert.DoesNotMatch("[0-9a-f]{32}", result.Error);
        Assert.DoesNotContain("information", result.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--engine", "fats", "Did you mean 'fast'?")]
    [InlineData("--threads", "0", "from 1 to 256")]
    [InlineData("--seed", "-1", "whole number")]
    [InlineData("--out", "unused", "has none")]
    [InlineData("--with-private-keys", "--json", "--keys")]
    public void A_bad_flag_is_refused(string flag, string value, string hint) =>
        Cli.Run("run", "quickstart", flag, value).IsRefused(flag, hint);

    private static ProcessResult Run(string scenario, params string[] flags) =>
        Cli.RunWithInput(scenario, ["run", "-", "--json", .. flags]);

    private static string Pinned(string privateKey) => $$"""
        { "endEntities": [{ "name": "pinned", "signing": { "privateKey": "{{privateKey}}", "expansionKey": "{{Vector["expansionKey"]}}" } }] }
        """;
}
