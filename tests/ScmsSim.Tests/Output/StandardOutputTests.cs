using System.Text;

namespace ScmsSim.Tests.Output;

public sealed class StandardOutputTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("-")]
    [InlineData("/dev/stdout")]
    public void A_file_takes_standard_output_and_the_report_goes_to_standard_error(string name)
    {
        Cli.Run("run", "quickstart", "--keys", _folder["keys.csv"], "--with-private-keys").Printed();

        var result = Cli.Run("run", "quickstart", "--keys", name, "--with-private-keys");

        Assert.Equal((0, File.ReadAllText(_folder["keys.csv"])), (result.Status, result.Output));
        Assert.Contains("PASS  All 1,600 key pairs match.", result.Error, StringComparison.Ordinal);
        Assert.False(File.Exists("-"));
    }

    [Fact]
    public void Only_one_file_and_no_folder_can_go_there()
    {
        Cli.Run("run", "quickstart", "--keys", "-", "--html", "-").IsRefused("Only one output");
        Cli.Run("run", "revocation", "--out", "-").IsRefused("A folder cannot go to standard output");
    }

    [Fact]
    public void A_leftover_that_blocks_a_folder_is_named()
    {
        Directory.CreateDirectory(_folder["out/.scms-sim-abc.tmp"]);

        Cli.Run("run", "revocation", "--out", _folder["out"]).IsRefused("leftover of a run that was killed", "private keys");
    }

    /// <summary>Excel reads a CSV as UTF-8 only if it has the mark, and saves it in UTF-8 or in its code page.</summary>
    [Fact]
    public void A_name_with_accents_survives_Excel()
    {
        var keys = new Implementation();
        string scenario = $$"""
            { "iValues": { "count": 1 }, "variant": "unified", "endEntities": [{ "name": "other" }, { "name": "Citroën",
              "signing": { "privateKey": "{{Implementation.PrivateKey}}", "expansionKey": "{{Implementation.ExpansionKey}}" } }] }
            """;
        Cli.RunWithInput(scenario, "run", "-", "--keys", _folder["keys.csv"]).Printed();
        byte[] written = File.ReadAllBytes(_folder["keys.csv"]);
        byte[][] saved = [written, Encoding.Latin1.GetBytes(Encoding.UTF8.GetString(written[3..])),
            Encoding.UTF8.GetBytes(Encoding.Latin1.GetString(written[3..]))];

        Assert.Equal(Encoding.UTF8.GetPreamble(), written[..3]);
        Assert.All(saved, table => Assert.Contains(
            "All 20 rows match", Cli.Run(table, ["check", "-", .. keys.KeyFlags, "--device", "Citroën"]).Output, StringComparison.Ordinal));
    }
}
