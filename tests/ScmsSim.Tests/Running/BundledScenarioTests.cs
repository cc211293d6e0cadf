using System.Text.Json;
using Json.Schema;
using ScmsSim.Simulation.Scenarios;

namespace ScmsSim.Tests.Running;

public sealed class BundledScenarioTests
{
    private static readonly string SchemaText = File.ReadAllText(Repository.PathOf("docs", "scenario.schema.json"));
    private static readonly JsonSchema Schema = JsonSchema.FromText(SchemaText);

    public static TheoryData<string> Names =>
        [.. Directory.GetFiles(Repository.PathOf("scenarios")).Select(path => Path.GetFileNameWithoutExtension(path))];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_bundled_scenario_is_its_file_fits_the_schema_and_runs_as_it_expects(string name)
    {
        string text = File.ReadAllText(Repository.PathOf("scenarios", $"{name}.json"));

        var json = Cli.Run("run", name, "--json").Json();

        Assert.Equal(text, Cli.Run("scenarios", name).Printed());
        Assert.Equal(name, json.Text("scenario.name"));
        Assert.True(Schema.Evaluate(JsonElement.Parse(text)).IsValid);
        Assert.True(Schema.Evaluate(json.At("scenario")).IsValid);
    }

    [Fact]
    public void The_list_names_every_scenario()
    {
        Assert.Equal(
            BundledScenarios.Names.Values,
            Cli.Run("scenarios", "--json").Json().At("scenarios").EnumerateArray().Select(one => one.Text("name")));
        Assert.Matches("quickstart +1,600 +Ten cars", Cli.Run("scenarios").Printed());
        Cli.Run("scenarios", "quikstart").IsRefused("Did you mean 'quickstart'?");
    }

    [Fact]
    public void The_committed_schema_is_current() => Assert.True(
        SchemaText == Cli.Run("scenarios", "--schema").Printed(),
        "Run: dotnet run --project src/ScmsSim -- scenarios --schema > docs/scenario.schema.json");

    [Theory]
    [InlineData("{}", true)]
    [InlineData("""{ "endEntities": 5 }""", true)]
    [InlineData("""{ "endEntities": 0 }""", false)]
    [InlineData("""{ "kdf": "md5" }""", false)]
    [InlineData("""{ "sead": 1 }""", false)]
    [InlineData("""{ "expect": { "digest": "00" } }""", false)]
    [InlineData("""{ "certificates": "implicit", "expect": { "linked": { "aca": 0 } } }""", true)]
    [InlineData("""{ "certificates": "implicit", "expect": { "linked": { "pca": 0 } } }""", false)]
    [InlineData("""{ "endEntities": [{ "encryption": { "key": "00" } }] }""", false)]
    [InlineData("""{ "iValues": { "from": 4294967296 } }""", false)]
    [InlineData("""{ "certificates": "implicit", "faults": ["none"] }""", false)]
    public void The_schema_and_the_reader_agree(string text, bool valid) =>
        Assert.Equal(
            (valid, valid), (Schema.Evaluate(JsonElement.Parse(text)).IsValid, Cli.RunWithInput(text, "validate", "-").Status == 0));
}
