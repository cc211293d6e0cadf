using System.Text.Json;
using ScmsSim.Crypto.Kdfs;

namespace ScmsSim.Simulation.Tests;

/// <summary>The public face, as a program that references the package uses it.</summary>
public sealed class LibraryTests
{
    private const string QuickstartDigest = "47e59e7784cf4a021de150fb739aed6e4ef5d13501a1eaea9b16221321eb3c86";

    [Theory]
    [InlineData(EngineKind.Fast, 1)]
    [InlineData(EngineKind.Fast, 3)]
    [InlineData(EngineKind.BouncyCastle, 1)]
    public void A_parsed_scenario_gives_the_released_digest(EngineKind engine, int threads)
    {
        var scenario = Scenario.Parse("""{ "seed": 42, "endEntities": 10 }""");

        var result = Simulator.Run(scenario, new() { Engine = engine, Threads = threads }, Runs.Cancellation);

        Assert.Equal((true, QuickstartDigest, 1600, null), (result.AsExpected, result.Digest, result.Keys.Matched, result.Certificates));
    }

    [Fact]
    public void A_built_scenario_is_the_one_that_its_text_gives()
    {
        var built = new ScenarioBuilder
        {
            Seed = 9,
            Kdf = KdfRegistry.Get("kmac128"),
            Variant = Variant.Unified,
            Certificates = CertificateKind.Explicit
        }
            .AddDevices("car", 2).AddDevice("bus", KdfRegistry.Ieee).IValues(7, 2).JValues(0, 3)
            .Revoke("car-2", 8).AddFault("noShuffle").Expect(mismatched: 6, rejected: 6)
            .Build();
        var parsed = Scenario.Parse("""
            { "seed": 9, "kdf": "kmac128", "variant": "unified", "certificates": "explicit",
              "endEntities": [{ "name": "car", "count": 2 }, { "name": "bus", "kdf": "ieee" }],
              "iValues": { "from": 7, "count": 2 }, "jValues": { "count": 3 },
              "revocations": [{ "device": "car-2", "fromI": 8 }], "faults": ["noShuffle"], "expect": { "mismatched": 6, "rejected": 6 } }
            """);

        Assert.Equal(parsed.ToJson(), built.ToJson());
        Assert.True(Runs.Run(built).AsExpected);
    }

    [Fact]
    public void A_changed_scenario_is_that_of_the_changed_text_and_keeps_its_KDFs()
    {
        var software = KdfRegistry.Create(Crypto.AesImplementation.Software)[0];
        var scenario = Scenario.Parse("""{ "seed": 42 }""") with { Kdf = software };

        var changed = scenario.With("endEntities=10");

        Assert.Equal((QuickstartDigest, software), (Runs.Run(changed).Digest, changed.Kdf));
        Assert.Contains("no part of a scenario", Refusal(() => scenario.With("engine=fast")), StringComparison.Ordinal);
    }

    [Fact]
    public void A_bad_scenario_is_refused_by_name_however_it_is_made()
    {
        Assert.Contains("line 1, column 3", Refusal(() => Scenario.Parse("""{ "sead": 1 }""")), StringComparison.Ordinal);
        Assert.Contains("Unknown device 'bus'", Refusal(() => new ScenarioBuilder().Revoke("bus").Build()), StringComparison.Ordinal);
        Assert.Contains("need certificates", Refusal(() => new ScenarioBuilder().AddFault("noShuffle").Build()), StringComparison.Ordinal);
        Assert.Throws<ArgumentOutOfRangeException>(() => new RunOptions { Threads = 0 });
    }

    [Theory]
    [InlineData("{“seed”: 42}", '“')]
    [InlineData("{\n\"name\": \"a”,\n\"seed\": 1 }", '”')]
    [InlineData("{ \"kdf\": ‘ieee’ }", '‘')]
    public void A_curly_quote_is_named(string text, char quote) =>
        Assert.Contains($"curly quote, {quote}, as", Refusal(() => Scenario.Parse(text)), StringComparison.Ordinal);

    [Fact]
    public void A_curly_quote_inside_a_text_is_not_blamed() =>
        Assert.DoesNotContain("curly", Refusal(() => Scenario.Parse("""{ "name": "“a”" "seed": 1 }""")), StringComparison.Ordinal);

    [Theory]
    [InlineData(9007199254740992UL, JsonValueKind.Number)]
    [InlineData(9007199254740993UL, JsonValueKind.String)]
    [InlineData(ulong.MaxValue, JsonValueKind.String)]
    public void A_seed_that_a_double_would_round_is_written_as_text(ulong seed, JsonValueKind kind)
    {
        string text = new ScenarioBuilder { Seed = seed }.Build().ToJson();

        Assert.Equal((kind, seed), (JsonElement.Parse(text).GetProperty("seed").ValueKind, Scenario.Parse(text).Seed));
    }

    [Theory]
    [InlineData("""[{ "count": 2, "signing": KEY }]""", "car-1 and car-2 share")]
    [InlineData("""[{ "name": "a", "signing": KEY }, { "count": 2 }, { "name": "b", "encryption": KEY }]""", "a and b share")]
    [InlineData("""[{ "name": "a", "signing": KEY, "encryption": KEY }, { "count": 2 }]""", null)]
    public void Devices_that_share_a_key_are_warned_of(string fleet, string? warning)
    {
        string devices = fleet.Replace("KEY", $$"""{ "privateKey": "{{7:x64}}" }""", StringComparison.Ordinal);

        var warnings = Scenario.Parse($$"""{ "endEntities": {{devices}} }""").Warnings;

        Assert.Equal(warning, warnings.SingleOrDefault()?.Split(" a private key")[0]);
    }

    [Fact]
    public void A_run_on_one_thread_stays_on_it_and_reports_each_phase_to_its_end()
    {
        var progress = new Listener();

        Simulator.Run(Scenario.Parse(Runs.Fleet()), new() { Progress = progress }, Runs.Cancellation);

        Assert.Equal([new("keys", 60, 60), new("certificates", 60, 60)], progress.Reports);
        Assert.Equal([Environment.CurrentManagedThreadId], progress.Threads);
    }

    [Fact]
    public void A_run_stops_when_it_is_cancelled()
    {
        using var source = new CancellationTokenSource();
        var progress = new Listener { OnReport = source.Cancel };

        Assert.Throws<OperationCanceledException>(
            () => Simulator.Run(Scenario.Parse("""{ "endEntities": 1000000 }"""), new() { Progress = progress }, source.Token));
        Assert.Single(progress.Reports);
    }

    private static string Refusal(Func<Scenario> make) => Assert.Throws<InputException>(make).Message;
}
