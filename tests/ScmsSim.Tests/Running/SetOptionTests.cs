namespace ScmsSim.Tests.Running;

public sealed class SetOptionTests
{
    [Fact]
    public void A_run_with_set_fields_is_the_run_of_the_edited_file_and_its_result_says_so()
    {
        const string Edited = """
            { "seed": 42, "kdf": "kmac128", "curve": "brainpoolP256r1", "variant": "unified", "certificates": "explicit",
              "endEntities": 3, "iValues": { "count": 1 }, "jValues": { "count": 2 }, "revocations": [{ "device": "car-1" }] }
            """;
        string[] fields =
        [
            "revocations=1", "kdf=KMAC_128", "curve=brainpool", "variant=unified", "certificates=explicit", "endEntities=3",
            "iValues.count=1", "jValues.count = 2",
        ];

        var set = Cli.Run(["run", "quickstart", "--json", .. fields.SelectMany(field => (string[])["--set", field])]).Json();
        var edited = Cli.RunWithInput(Edited, "run", "-", "--json").Json();

        Assert.Equal((edited.Text("digest"), 2), (set.Text("digest"), set.Number("revocation.flagged")));
        foreach (string field in (string[])["kdf", "curve", "variant", "certificates", "endEntities", "iValues", "jValues", "revocations"])
        {
            Assert.Equal(edited.At($"scenario.{field}").GetRawText(), set.At($"scenario.{field}").GetRawText());
        }
    }

    [Fact]
    public void The_engine_can_be_set_and_certificates_turned_off_with_all_that_needs_them()
    {
        var json = Cli.Run(
            "run", "no-shuffle", "--set", "engine=bouncycastle", "--set", "certificates=none", "--set", "endEntities=1", "--json").Json();

        Assert.Equal(("bouncycastle", 0), (json.Text("engine"), json.At("scenario.faults").GetArrayLength()));
    }

    [Theory]
    [InlineData("compare", "--kdf", "ieee")]
    [InlineData("sweep", "--vary", "kdf=ieee")]
    public void The_timing_commands_take_it_too(string command, string flag, string value)
    {
        var json = Cli.Run(command, "quickstart", flag, value, "--set", "endEntities=1", "--rounds", "2", "--json");

        var scenario = System.Text.Json.JsonElement.Parse(json.Output).At("scenario");
        Assert.Equal((0, 1), (json.Status, scenario.At("endEntities")[0].Number("count")));
    }

    [Theory]
    [InlineData("run quickstart --set endEntites=3", "Unknown field 'endEntites'. Did you mean 'endEntities'?")]
    [InlineData("compare quickstart --set ivalues=3", "Did you mean 'iValues.count'?")]
    [InlineData("sweep quickstart --vary kdf=ieee --set varient=unified", "Did you mean 'variant'?")]
    [InlineData("run quickstart --set endEntities", "as in endEntities=100")]
    [InlineData("run quickstart --set endEntities=0", "whole numbers from 1")]
    [InlineData("run quickstart --set seed=1", "Use --seed.")]
    [InlineData("run quickstart --set kdf=ieee --set KDF=kmac128", "kdf is given twice")]
    [InlineData("run quickstart --set revocations=1", "With revocations=1: At $.revocations: Revocations need certificates")]
    [InlineData("run pseudonyms --set revocations=1 --set certificates=none", "Revocations need certificates")]
    [InlineData("run quickstart --set kdf=ieee --kdf kmac128", "both choose kdf")]
    [InlineData("compare quickstart --set engine=fast --engine fast", "both choose engine")]
    [InlineData("compare quickstart --set kdf=ieee", "Choose them with --kdf")]
    [InlineData("sweep quickstart --vary kdf=ieee --set kdf=kmac128", "both choose kdf")]
    public void A_change_that_cannot_be_made_is_refused(string line, string cause) => Cli.Run(line.Split(' ')).IsRefused("--set", cause);
}
