using System.Text;

namespace ScmsSim.Tests.Input;

public sealed class ScenarioInputTests
{
    private const string Clean = """
        {
          "name": "Citroën €",
          "seed": 42,
          "kdf": "hmac-sha256",
          "curve": "nistP256",
          "variant": "compactUnified",
          "iValues": { "from": 1000, "count": 1 },
          "jValues": { "count": 2 },
          "endEntities": [{ "name": "car", "count": 2 }]
        }
        """;

    private static readonly string CleanOutcome = Outcome(Cli.RunWithInput(Clean, "run", "-", "--json"));

    [Theory]
    [InlineData("\n", "\r\n")]
    [InlineData("\n", "\r")]
    [InlineData("\n", " // a comment\r")]
    [InlineData(": ", ": /* a comment */ ")]
    [InlineData(" }", ", }")]
    [InlineData("}]", "},],")]
    [InlineData("\"iValues\"", "\"IVALUES\"")]
    [InlineData("\"endEntities\"", "\"EndEntities\"")]
    [InlineData("42", "\"42\"")]
    [InlineData("42", "42.0")]
    [InlineData("1000", "1e3")]
    [InlineData("\"seed\"", "\"$schema\": \"x\", \"description\": null, \"seed\"")]
    [InlineData("hmac-sha256", "HMAC_SHA256")]
    [InlineData("hmac-sha256", "HMAC-SHA-256")]
    [InlineData("nistP256", "P-256")]
    [InlineData("nistP256", "secp256r1")]
    [InlineData("nistP256", "prime256v1")]
    [InlineData("compactUnified", "compact-unified")]
    public void Each_form_runs_as_the_clean_file(string clean, string written)
    {
        Assert.Contains(clean, Clean, StringComparison.Ordinal);
        Assert.Equal(
            CleanOutcome, Outcome(Cli.RunWithInput(Clean.Replace(clean, written, StringComparison.Ordinal), "run", "-", "--json")));
    }

    [Theory]
    [MemberData(nameof(TextEncodings.Names), MemberType = typeof(TextEncodings))]
    public void Each_encoding_runs_as_the_clean_file(string encoding) => Assert.Equal(
        CleanOutcome,
        Outcome(TextEncodings.WithoutWarning(encoding, Cli.Run(TextEncodings.Encode(encoding, Clean), "run", "-", "--json"))));

    [Fact]
    public void A_stray_byte_leaves_the_rest_of_a_UTF8_file_as_it_is()
    {
        var result = Cli.Run([.. "{ \"name\": \"車 "u8, 0x80, .. " é 🚗\" }"u8], "validate", "-", "--json");

        Assert.Equal("車 € é 🚗", TextEncodings.WithoutWarning("windows-1252", result).Json().Text("name"));
    }

    [Theory]
    [InlineData("'kfd': 'ieee'", "$.kfd", "Did you mean 'kdf'?")]
    [InlineData("'end_entities': 2", "$.end_entities", "Did you mean 'endEntities'?")]
    [InlineData("'iValues': { 'form': 1 }", "$.iValues.form", "Did you mean 'from'?")]
    [InlineData("'kdf': 'kmac129'", "$.kdf", "Did you mean 'kmac128'?")]
    [InlineData("'curve': 'P-384'", "$.curve", "Valid: nistP256, brainpoolP256r1")]
    [InlineData("'faults': ['noShufle']", "$.faults[0]", "Did you mean 'noShuffle'?")]
    [InlineData("'seed': 1, 'Seed': 2", "$.seed", "given twice")]
    [InlineData("'seed': -1", "$.seed", "whole number")]
    [InlineData("'seed': 1.5", "$.seed", "whole number")]
    [InlineData("'endEntities': '1.000'", "$.endEntities", "not '1.000'")]
    [InlineData("'endEntities': []", "$.endEntities", "empty")]
    [InlineData("'endEntities': { 'count': 2 }", "$.endEntities", "Put [ ] around")]
    [InlineData("'endEntities': [{ 'signing': { 'privateKey': '0102' } }]", "$.endEntities[0].signing.privateKey", "32 bytes")]
    [InlineData("'endEntities': [{ 'encryption': { 'expansionKey': '0102' } }]", "$.endEntities[0].encryption.expansionKey", "16 bytes")]
    [InlineData("'endEntities': [{ 'signing': { 'privateKey': 'ZERO' } }]", "$.endEntities[0].signing.privateKey", "1..n-1")]
    [InlineData("'endEntities': [{ 'signing': { 'privateKey': 'ORDER' } }]", "$.endEntities[0].signing.privateKey", "1..n-1")]
    [InlineData("'endEntities': [{ 'name': 'a' }, { 'name': 'A' }]", "$.endEntities[1].name", "Two devices")]
    [InlineData("'endEntities': [{ 'name': 'car', 'count': 3 }, { 'name': 'car-3' }]", "$.endEntities[1].name", "'car-3'")]
    [InlineData("'endEntities': [{ 'name': 'car-3' }, { 'name': 'car', 'count': 3 }]", "$.endEntities[1].name", "'car-3'")]
    [InlineData("'iValues': { 'from': 4294967295, 'count': 2 }", "$.iValues", "2^32 - 1")]
    [InlineData("'jValues': { 'from': 4294967296 }", "$.jValues.from", "to 4294967295")]
    [InlineData("'future': true, 'version': 2", "$.version", "Update scms-sim")]
    [InlineData("'name': '\\ud800'", "$.name", "half of a character")]
    [InlineData("'revocations': [{ 'device': 'car-1' }]", "$.revocations", "need certificates")]
    [InlineData("'certificates': 'implicit', 'revocations': [{ 'device': 'car-2' }]", "$.revocations[0].device", "Valid: car-1")]
    public void A_bad_scenario_is_refused_with_its_file_line_path_and_remedy(string fields, string path, string remedy)
    {
        const string Order = "ffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551";
        using var folder = new TempFolder();
        var text = new StringBuilder($"{{\r\n// a comment\r\n{fields}\r\n}}").Replace('\'', '"').Replace("ZERO", new('0', 64)).Replace(
            "ORDER", Order);
        string file = folder.Write("my scenario.json", text.ToString());

        var result = Cli.Run("run", file, "--keys", folder["keys.csv"]);

        result.IsRefused($"{file}, line 3, column ", $"at {path}: ", remedy);
        Assert.DoesNotContain(Order[32..], result.Error, StringComparison.Ordinal);
        Assert.Equal(["my scenario.json"], folder.Entries);
    }

    [Theory]
    [InlineData("", "standard input: ", "{}")]
    [InlineData("// nothing", "line 1", "not valid JSON")]
    [InlineData("[]", "at $: ", "Expected an object")]
    [InlineData("{\n\"seed\": 1", "line 2", "ends before")]
    [InlineData("{\n\"seed\": 1\n\"name\": \"a\" }", "line 3, column 1", "not valid JSON")]
    [InlineData("{ \"name\": f9cac73285d08195 }", "line 1", "double quotes")]
    [InlineData("{} {}", "line 1, column 4", "not valid JSON")]
    public void Bad_syntax_is_refused_with_its_place(string text, string place, string cause) => Validate(text).IsRefused(place, cause);

    [Theory]
    [InlineData(
        "'variant': 'unified', 'iValues': { 'count': 1 }, 'jValues': { 'count': 1 }, 'endEntities': N", 10_000_000_000, "to 10000000000")]
    [InlineData("'iValues': { 'count': 50 }, 'jValues': { 'count': 100 }, 'endEntities': N", 1_000_000, "limit is 10,000,000,000")]
    [InlineData("'iValues': { 'from': 4294967000, 'count': N }", 296, "2^32 - 1")]
    [InlineData("'certificates': 'implicit', 'endEntities': N", 125_000, "limit is 10,000,000.")]
    [InlineData("'certificates': 'implicit', 'iValues': { 'from': N, 'count': 1 }", 65_535, "at most 65535")]
    [InlineData("'certificates': 'explicit', 'jValues': { 'count': N }", 255, "255 values of j")]
    [InlineData("'certificates': 'explicit', 'jValues': { 'from': N }", 0, "start at 0")]
    public void Each_limit_on_a_count_is_exact(string fields, long limit, string cause)
    {
        ProcessResult With(long count) => Validate($"{{ {fields.Replace('\'', '"').Replace("N", $"{count}", StringComparison.Ordinal)} }}");

        With(limit).Printed();
        With(limit + 1).IsRefused("line 1", cause);
    }

    [Fact]
    public void Each_limit_on_the_file_is_exact()
    {
        static ProcessResult Nested(int depth) => Validate($"{{ \"$schema\": {new string('[', depth - 1)}{new string(']', depth - 1)} }}");
        static ProcessResult Listed(int count) =>
            Validate($"{{ \"endEntities\": [{string.Join(',', Enumerable.Range(0, count).Select(k => $"{{\"name\":\"{k}\"}}"))}] }}");

        Validate("{}".PadRight(16 << 20)).Printed();
        Validate("{}".PadRight((16 << 20) + 1)).IsRefused("16 MiB");
        Nested(32).Printed();
        Nested(33).IsRefused("depth limit of 32");
        Listed(100_000).Printed();
        Listed(100_001).IsRefused("100,000 entries", "'count'");
    }

    [Fact]
    public void A_long_file_reads_the_same_wherever_its_tokens_fall()
    {
        const string Tail = "\"seed\": 12, /* c */ \"endEntities\": [{ \"name\": \"é\", }, // d\n], ";
        for (int shift = 0; shift < Tail.Length + 4; shift++)
        {
            string start = "{".PadRight(65_536 - shift, '\n') + Tail;

            Validate(start + "}").Printed();
            Validate(start + "x }").IsRefused($"line {65_537 - shift}, column 4");
        }
    }

    [Fact]
    public void A_product_of_counts_cannot_overflow_its_limit() =>
        Validate("""{ "iValues": { "from": 0, "count": 4294967296 }, "jValues": { "count": 4294967296 } }""").IsRefused(
            "limit is 10,000,000,000");

    [Fact]
    public void A_missing_file_suggests_a_bundled_name() =>
        Cli.Run("run", "quickstrat").IsRefused("'quickstrat'", "Did you mean 'quickstart'?");

    private static ProcessResult Validate(string text) => Cli.RunWithInput(text, "validate", "-");

    private static string Outcome(ProcessResult result) => result.Json().At("scenario").GetRawText() + result.Json().Text("digest");
}
