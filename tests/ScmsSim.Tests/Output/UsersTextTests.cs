using System.Text.Json;
using nietras.SeparatedValues;

namespace ScmsSim.Tests.Output;

public sealed class UsersTextTests
{
    [Theory]
    [InlineData("</script>", "folder's name")]
    [InlineData("../x", "folder's name")]
    [InlineData("a\\b", "folder's name")]
    [InlineData("..", "dot")]
    [InlineData("=1+1", "formula")]
    [InlineData("@a", "formula")]
    [InlineData("CON", "Windows")]
    [InlineData("nul.txt", "Windows")]
    [InlineData("a\u001b[2J", "control character")]
    [InlineData("a\nb", "control character")]
    [InlineData("a\u202eb", "control character")]
    [InlineData("", "empty")]
    public void A_device_name_that_could_act_is_refused(string name, string cause)
    {
        var result = Cli.RunWithInput(JsonSerializer.Serialize(new { endEntities = new[] { new { name } } }), "run", "-");

        result.IsRefused("$.endEntities[0].name", "cannot name a device", cause);
        IsInert(result.Error);
    }

    [Theory]
    [InlineData("[red]")]
    [InlineData("a,=1+1")]
    [InlineData("a;=1+1")]
    [InlineData("{0} 車 & 'b'")]
    public void Any_other_name_reaches_the_terminal_and_the_table_as_it_is(string name)
    {
        using var folder = new TempFolder();
        string scenario =
            JsonSerializer.Serialize(new { jValues = new { count = 1 }, endEntities = new[] { new { name, kdf = "kmac128" } } });

        string screen = Cli.RunWithInput(scenario, "run", "-", "--keys", folder["keys.csv"]).Printed(1);

        Assert.Contains($"{name}, signing key", screen, StringComparison.Ordinal);
        using var table = Sep.New(',').Reader(options => options with { Unescape = true }).FromFile(folder["keys.csv"]);
        Assert.Equal(Enumerable.Repeat(name, 8), table.Enumerate(row => row["device"].ToString()));
    }

    [Fact]
    public void A_scenarios_name_a_field_and_a_path_are_inert()
    {
        const string Hostile = "[red]\u001b[2J\u009b\u202e</script>";
        string scenario = JsonSerializer.Serialize(new { name = Hostile, jValues = new { count = 1 } });

        Assert.All(["run", "validate"], command => Assert.StartsWith(
            @"[red]\u001b[2J\u009b\u202e</script>", Cli.RunWithInput(scenario, command, "-").Printed(), StringComparison.Ordinal));
        Assert.DoesNotContain(Cli.RunWithInput(scenario, "run", "-", "--json").Printed(), c => char.IsControl(c) && c != '\n');
        IsInert(Cli.RunWithInput($"{{ {JsonSerializer.Serialize(Hostile)}: 1 }}", "run", "-").Error);
        IsInert(Cli.Run("run", Hostile).Error);
    }

    private static void IsInert(string text) => Assert.DoesNotContain(text, c => c is '\u001b' or '\u009b' or '\u202e');
}
