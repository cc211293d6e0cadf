using System.Security.Cryptography;
using System.Text.Json;
using ScmsSim.Tests.Certificates;

namespace ScmsSim.Tests;

public sealed class VectorsCommandTests(RunFolder run) : IClassFixture<RunFolder>
{
    [Fact]
    public void A_scenario_with_OpenSSLs_inputs_gives_OpenSSLs_values() => Assert.All(VectorCase.ExpansionFlows(), vector =>
    {
        string scenario = $$"""
            { "curve": "{{vector["curve"]}}", "kdf": "{{vector["kdf"]}}",
              "iValues": { "from": {{vector.Number("i")}}, "count": 1 }, "jValues": { "from": {{vector.Number("j")}}, "count": 1 },
              "endEntities": [{ "name": "car", "{{vector["purpose"]}}":
                { "privateKey": "{{vector["caterpillarPrivateKey"]}}", "expansionKey": "{{vector["expansionKey"]}}" } }] }
            """;

        var ours = Cases(scenario).Single(one => one.Text("purpose") == vector["purpose"]);

        Assert.All(
            ["curve", "kdf", "expansionKey", "caterpillarPrivateKey", "caterpillarPublicKey", "kdfOutput", "expansionValue",
                "cocoonPrivateKey", "cocoonPublicKey"],
            name => Assert.Equal(vector[name], ours.Text(name)));
        Assert.Equal(vector["kdfOutput"], string.Concat(ours.At("blocks").EnumerateArray().Select(block => block.Text("output"))));
    });

    [Fact]
    public void The_cases_are_the_first_rows_of_the_key_table()
    {
        string[] rows = Cli.Run("run", "quickstart", "--keys", "-").Output.Split('\n')[1..201];

        var cases = Cli.Run("vectors", "quickstart", "--count", "200").Json().At("cases").EnumerateArray();

        Assert.Equal(rows, cases.Select(one =>
            $"{one.Text("device")},{one.Text("purpose")},{one.Number("i")},{one.Number("j")},{one.Text("cocoonPublicKey")},true"));
        Assert.Equal(100, Cli.Run("vectors", "quickstart", "--json").Json().At("cases").GetArrayLength());
    }

    [Fact]
    public void The_seeds_give_the_linkage_value_of_the_runs_certificate()
    {
        var vector = Cases(Pseudonyms.Scenario()).Single(one => one.Text("id") == "car-2-signing-601-3");
        byte[] Half(byte la)
        {
            using var aes = Aes.Create();
            aes.Key = Convert.FromHexString(vector.Text($"linkage.linkageSeed{la}"));
            byte[] m = [0, la, 0, 0, 0, 3, .. new byte[10]];
            return Xor(aes.EncryptEcb(m, PaddingMode.None), m)[..9];
        }

        Assert.Equal(Convert.ToHexStringLower(Half(1)), vector.Text("linkage.preLinkageValue1"));
        Assert.Equal(Convert.ToHexStringLower(Xor(Half(1), Half(2))), vector.Text("linkage.linkageValue"));
        Assert.Equal(Convert.ToHexStringLower(File.ReadAllBytes(run["devices/car-2/259_3.cert"])), vector.Text("certificate.encoding"));
        Assert.Equal(File.ReadAllText(run["devices/car-2/259_3.key"]).Trim(), vector.Text("certificate.privateKey"));
    }

    [Fact]
    public void Expand_shows_each_block_before_and_after_its_XOR()
    {
        const string X = "00000000000002580000000000000002";

        string screen = Cli.Run(["expand", "--i", "600", "--j", "0", .. new Implementation().KeyFlags]).Printed();

        Assert.Contains($"x           {X}\n  before XOR  {Implementation.Aes128(X)}\n  block       {Implementation.AesXor(X)}\n", screen,
            StringComparison.Ordinal);
    }

    private static byte[] Xor(byte[] left, byte[] right) => [.. left.Zip(right, (a, b) => (byte)(a ^ b))];

    private static JsonElement.ArrayEnumerator Cases(string scenario) =>
        JsonElement.Parse(Cli.RunWithInput(scenario, "vectors", "-").Output).At("cases").EnumerateArray();
}
