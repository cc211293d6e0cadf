using System.Text.Json;
using ScmsSim.Simulation.Observers;
using ScmsSim.Simulation.Scenarios;

namespace ScmsSim.Simulation.Tests.Observers;

/// <summary>Who links what in whole runs.</summary>
public sealed class LinkingTests
{
    private const string Always = "raAndAca 60/60, bothLas 60/0, acaAndLa 60/0, raAndBothLas 60/60";

    public static TheoryData<string, string> Modes => [("original", "explicit"), ("unified", "implicit"), ("compactUnified", "implicit")];

    [Theory]
    [MemberData(nameof(Modes))]
    public void In_an_honest_run_three_pairs_link_and_nobody_does_alone(string variant, string kind)
    {
        var result = Runs.Run(Runs.Fleet("", variant, kind));

        Assert.Equal(Always, Winners(result));
        Assert.Equal(
            "eavesdropper ra aca linkageAuthority raAndAca crlHolder bothLas acaAndLa raAndLa raAndBothLas raAndCrl",
            string.Join(' ', result.Certificates!.Linking.Select(row => row.Observer)));
        Assert.Equal((10, 0), (result.Certificates.AnonymitySet, result.Certificates.LinkingNotes.Count));
        Assert.Equal("the order in which requests arrive; a zero expansion key, on a sample", result.Row("aca").Attempt);
    }

    [Theory]
    [InlineData("noAcaRandomness", "ra 60/60, raAndLa 60/60, raAndCrl 60/60", 10)]
    [InlineData("constantAcaRandomness", "ra 60/60, raAndLa 60/60, raAndCrl 60/60", 10)]
    [InlineData("noShuffle", "aca 60/0", 1)]
    [InlineData("publicExpansionKey", "aca 60/0", 1)]
    [InlineData("fixedTemporaryId", "eavesdropper 60/0", 10)]
    [InlineData("oneLinkageAuthority", "linkageAuthority 60/0, raAndLa 60/60", 10)]
    [InlineData("publicExpansionKey constantAcaRandomness", "eavesdropper 60/0, ra 60/60, aca 60/0, raAndLa 60/60, raAndCrl 60/60", 1)]
    public void Each_fault_lets_a_lone_observer_win(string faults, string newWinners, int anonymitySet)
    {
        foreach (var (variant, kind) in Modes.Select(mode => mode.Data))
        {
            var result = Runs.Run(Runs.Fleet($"\"faults\": {JsonSerializer.Serialize(faults.Split(' '))}", variant, kind));

            Assert.Equal(newWinners, string.Join(", ", Winners(result).Split(", ").Except(Always.Split(", "))));
            Assert.Equal((true, anonymitySet), (result.AsExpected, result.Certificates!.AnonymitySet));
            Assert.All(result.Certificates.Linking.Where(row => row.Linked > 0), row => Assert.Equal(0, row.WronglyLinked));
            Assert.False(Says(result, "had only to guess"));
            Assert.Equal(result.Row("eavesdropper").Linked > 0, Says(result, "anyone with a radio"));
        }
    }

    [Fact]
    public void The_table_names_who_tried_what()
    {
        var rows = Runs.Run(BundledScenarios.Load("revocation")).Certificates!.Linking;

        Assert.Equal(
            """
            Observer|>Linked|>Wrong|>Named|By trying
            eavesdropper|0 of 200|0|0|repeated values; temporary ids; a zero expansion key, on a sample
            RA|0 of 200|0|0|its cocoon keys, moved or not
            ACA|0 of 200|0|0|the order in which requests arrive; a zero expansion key, on a sample
            one LA|0 of 200|0|0|its halves against linkage values
            RA and ACA|200 of 200|0|200|joining their records of requests
            CRL holder|10 of 200|0|0|the values that its seeds give
            both LAs|200 of 200|0|0|pairing their halves
            ACA and one LA|200 of 200|0|0|joining their records of halves
            RA and one LA|0 of 200|0|0|naming the chains that the LA finds
            RA and both LAs|200 of 200|0|200|naming the chains of paired halves
            RA and the CRL|10 of 200|0|10|the MA's questions against the CRL
            """,
            string.Join('\n', rows.Select(LinkingRemarks.Cells).Prepend(LinkingRemarks.Headings).Select(cells => string.Join('|', cells))));
        Assert.Equal(["the ACA", "one LA", "both LAs"], new[] { rows[2], rows[3], rows[6] }.Select(LinkingRemarks.InProse));
    }

    [Fact]
    public void The_RA_names_each_revoked_car_from_its_own_week_on()
    {
        var result = Runs.Run(Runs.Fleet("""
            "revocations": [{ "device": "car-5", "fromI": 602 }, { "device": "car-1" }, { "device": "car-3", "fromI": 602 },
                            { "device": "car-9", "fromI": 601 }]
            """));

        Assert.Equal(Always.Replace("bothLas", "crlHolder 14/0, bothLas", StringComparison.Ordinal) + ", raAndCrl 14/14", Winners(result));
    }

    [Theory]
    [InlineData("constantAcaRandomness", "ra")]
    [InlineData("publicExpansionKey", "aca")]
    public void An_attempt_that_holds_goes_on_past_its_sample_and_its_batch(string fault, string observer)
    {
        var result = Runs.Run(
            $$"""
            { "seed": 2, "variant": "compactUnified", "certificates": "implicit", "endEntities": 350, "faults": ["{{fault}}"],
              "iValues": { "count": 1 }, "jValues": { "count": 3 } }
            """,
            threads: 2);

        Assert.Equal((1050, 0), (result.Row(observer).Linked, result.Row(observer).WronglyLinked));
        Assert.DoesNotContain("sample", result.Row(observer).Attempt, StringComparison.Ordinal);
    }

    [Fact]
    public void A_few_right_guesses_among_many_wrong_read_as_luck()
    {
        var result = Runs.Run("""
            { "seed": 5, "variant": "compactUnified", "certificates": "implicit", "endEntities": 600,
              "iValues": { "count": 1 }, "jValues": { "count": 2 } }
            """);

        var aca = result.Row("aca");
        Assert.InRange(aca.Linked, 1, 12);
        Assert.Equal((1200, true, 600), (aca.Linked + aca.WronglyLinked, aca.IsLuck, result.Certificates!.AnonymitySet));
        Assert.StartsWith("luck: ", LinkingRemarks.Cells(aca)[^1], StringComparison.Ordinal);
        Assert.Contains($"{aca.Linked} right links of the ACA stand beside {aca.WronglyLinked:N0} wrong",
            Assert.Single(result.Certificates.LinkingNotes), StringComparison.Ordinal);
    }

    [Fact]
    public void The_RA_narrows_twins_down_and_they_do_not_pass_for_a_zero_key()
    {
        var result = Runs.Run($$"""
            { "seed": 1, "iValues": { "count": 3 }, "jValues": { "count": 2 }, "certificates": "implicit", "faults": ["noAcaRandomness"],
              "endEntities": [{ "count": 2, "signing": { "privateKey": "{{7:x64}}", "expansionKey": "{{9:x32}}" } }] }
            """);

        var ra = result.Row("ra");
        Assert.Equal((6, 6, false, 2), (ra.Named, ra.WronglyLinked, ra.IsLuck, result.Certificates!.AnonymitySet));
        Assert.True(Says(result, "For 12 pseudonyms the RA found the key"));
        Assert.Equal(12, result.Row("eavesdropper").WronglyLinked);
    }

    [Theory]
    [InlineData(9, 2, true, false)]
    [InlineData(10, 2, false, false)]
    [InlineData(10, 1, false, true)]
    public void A_fleet_too_small_for_the_table_is_said_to_be(int devices, int periods, bool tooFew, bool nothingToGroup)
    {
        var builder = new ScenarioBuilder { Seed = 3, Certificates = CertificateKind.Implicit };

        var result = Runs.Run(builder.AddDevices("car", devices).IValues(600, periods).JValues(0, 1).Build());

        Assert.Equal((tooFew, nothingToGroup), (Says(result, "With 9 devices on the air"), Says(result, "nothing to group")));
    }

    [Fact]
    public void The_ACA_tells_devices_apart_by_a_public_key_even_if_none_is_heard()
    {
        var result = Runs.Run(Runs.Fleet(""" "faults": ["publicExpansionKey", "tamperedResponse"] """)).Certificates!;

        Assert.Equal((0, 1, 0), (result.Verified, result.AnonymitySet, result.LinkingNotes.Count));
    }

    private static bool Says(RunResult result, string words) =>
        result.Certificates!.LinkingNotes.Any(note => note.Contains(words, StringComparison.Ordinal));

    /// <summary>Each observer that links by more than luck, with how many it links and names.</summary>
    private static string Winners(RunResult result) =>
        string.Join(
            ", ", result.Certificates!.Linking.Where(row => row.Succeeds).Select(row => $"{row.Observer} {row.Linked}/{row.Named}"));
}
