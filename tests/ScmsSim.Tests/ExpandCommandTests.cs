namespace ScmsSim.Tests;

public sealed class ExpandCommandTests
{
    private static readonly VectorCase First = VectorCase.ExpansionFlows()[0];

    [Fact]
    public void Every_flow_vector_expands_from_either_caterpillar_key()
    {
        foreach (var vector in VectorCase.ExpansionFlows())
        {
            var both = Cli.Run([.. Line(vector), "--private-key", vector["caterpillarPrivateKey"], "--json"]).Json();
            var publicOnly = Cli.Run([.. Line(vector), "--public-key", vector["caterpillarPublicKey"], "--json"]).Json();

            Assert.Equal(1, both.Number("formatVersion"));
            Assert.All(
                ["kdfOutput", "expansionValue", "cocoonPublicKey", "cocoonPrivateKey"],
                name => Assert.Equal(vector[name], both.Text(name)));
            Assert.Equal(vector["cocoonPublicKey"], publicOnly.Text("cocoonPublicKey"));
            Assert.False(publicOnly.TryGetProperty("cocoonPrivateKey", out _));
        }
    }

    [Theory]
    [InlineData("--private-key", "0000000000000000000000000000000000000000000000000000000000000000", "1..n-1")]
    [InlineData("--private-key", "ffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551", "1..n-1")]
    [InlineData("--private-key", "05ada9f29278fcec29a7fc288c1c7a561a1d2d14b3f8939dfcb0f3425f82ed", "32 bytes")]
    [InlineData("--public-key", "020000000000000000000000000000000000000000000000000000000000000001", "not on nistP256")]
    public void A_bad_key_is_refused_and_not_echoed(string flag, string key, string cause)
    {
        var result = Cli.Run([.. Line(First), flag, key]);

        result.IsRefused(flag, cause);
        Assert.DoesNotContain(key[..16], result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void It_takes_exactly_one_caterpillar_key() => Cli.Run(Line(First)).IsRefused("--private-key", "--public-key");

    private static string[] Line(VectorCase vector) =>
    [
        "expand", "--expansion-key", vector["expansionKey"], "--i", $"{vector.Number("i")}", "--j", $"{vector.Number("j")}",
        "--purpose", vector["purpose"], "--kdf", vector["kdf"], "--curve", vector["curve"],
    ];
}
