using System.Text;

namespace ScmsSim.Tests.Output;

/// <summary>What only a real process shows: signals, pipes, devices, the locale and a small heap.</summary>
[Needs(Need.Programs)]
public sealed class ProcessTests : IDisposable
{
    private const string SmallHeap = "export DOTNET_GCHeapHardLimit=0x10000000";
    private const string Long = """{ "endEntities": 50000000 }""";
    private const int Fill = (16 << 20) - 100;
    private static readonly string Check = $"scms-sim check - {string.Join(' ', new Implementation().KeyFlags)}";
    private readonly TempFolder _folder = new();

    public ProcessTests() =>
        Requires.That(OperatingSystem.IsLinux(), "The system is not Linux, whose devices and signals these tests use.");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("scms-sim run s.json --keys /dev/full", "Cannot write '/dev/full': the disk is full.")]
    [InlineData("scms-sim validate s.json > /dev/full", "Cannot write standard output: the disk is full.")]
    public void A_failed_write_is_named(string line, string message)
    {
        _folder.Write("s.json", Long);

        Shell(line).IsRefused(message);
    }

    [Fact]
    public void A_write_that_fails_midway_leaves_the_earlier_file()
    {
        _folder.Write("s.json", Long);
        _folder.Write("keys.csv", "earlier");

        // The runtime's double mapping of code needs a large file of its own.
        Shell("trap '' XFSZ; ulimit -f 8; DOTNET_EnableWriteXorExecute=0 scms-sim run s.json --keys keys.csv").IsRefused(
            "Cannot write 'keys.csv'");

        IsAsBefore();
    }

    [Theory]
    [InlineData("INT")]
    [InlineData("TERM")]
    [InlineData("HUP")]
    public void A_signal_cancels_and_leaves_the_earlier_file(string signal)
    {
        _folder.Write("s.json", Long);
        _folder.Write("keys.csv", "earlier");

        // A background job, or whatever started the tests, may have these signals ignored.
        var result = Shell($$"""
            env --default-signal dotnet '{{Cli.Assembly}}' run s.json --keys keys.csv &
            until [ -s .scms-sim-*.tmp ] || ! kill -0 $!; do sleep 0.05; done
            kill -{{signal}} $!
            wait $!
            """);

        Assert.Equal((130, ""), (result.Status, result.Output));
        Assert.StartsWith("Cancelled.", result.Error, StringComparison.Ordinal);
        IsAsBefore();
    }

    [Fact]
    public void A_signal_ends_a_run_that_waits_for_a_pipes_reader()
    {
        var result = Shell($$"""
            mkfifo pipe
            dotnet '{{Cli.Assembly}}' run quickstart --html page.html --keys pipe &
            until [ -e .scms-sim-*.tmp ] || ! kill -0 $!; do sleep 0.05; done
            sleep 0.2
            kill -TERM $!
            wait $!
            """);

        Assert.Equal((130, "pipe"), (result.Status, Assert.Single(_folder.Entries)));
    }

    [Theory]
    [InlineData("scms-sim run s.json --keys /dev/fd/3 3>> keys.csv", "already open")]
    [InlineData("scms-sim run - --keys s.json < s.json", "already reads or writes")]
    [InlineData("cat s.json | scms-sim explain - --html s.json", "already reads or writes")]
    [InlineData("ln -s . here; scms-sim run s.json --keys here/s.json; status=$?; rm here; exit $status", "already reads or writes")]
    public void Another_name_for_a_file_in_use_is_refused(string line, string message)
    {
        _folder.Write("s.json", "{}");
        _folder.Write("keys.csv", "earlier");

        Shell(line).IsRefused(message);

        IsAsBefore();
    }

    [Theory]
    [InlineData("kdf kmac128 --key 00 --length 1000000")]
    [InlineData("run city-fleet --keys -")]
    [InlineData("run city-fleet --keys /dev/stdout")]
    [InlineData("vectors city-fleet --count 100000")]
    public void A_closed_pipe_ends_quietly(string line) => Assert.Equal("", Shell($"scms-sim {line} | true").Printed(141));

    [Fact]
    public void What_a_killed_run_leaves_is_named_as_that()
    {
        _folder.Write("s.json", Long);

        var result = Shell($$"""
            dotnet '{{Cli.Assembly}}' run s.json --keys keys.csv --with-private-keys &
            until ls .scms-sim-unfinished-* > /dev/null 2>&1; do sleep 0.05; done
            scms-sim run quickstart --keys beside.csv 2>&1 > /dev/null
            kill -KILL $!; wait $! 2> /dev/null
            scms-sim run quickstart --keys after.csv > /dev/null
            """);

        Assert.Equal((0, ""), (result.Status, result.Output));
        Assert.Matches("warning: '.*unfinished.*' is the leftover of a run that was killed. It may hold private keys", result.Error);
    }

    [Fact]
    public void Another_programs_logging_settings_are_ignored()
    {
        _folder.Write("appsettings.json", """{ "Logging": { "Console": { "LogLevel": { "Default": "Verbose" } }, "CaptureScopes": 2 } }""");

        Assert.Contains("is valid", Shell("scms-sim validate quickstart").Printed(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("de_DE.UTF-8")]
    [InlineData("tr_TR.UTF-8")]
    public void The_locale_changes_nothing(string locale)
    {
        const string Scenario = """{ "name": "車", "IVALUES": { "count": 1e3 }, "KDF": "IEEE", "variant": "UNIFIED" }""";
        _folder.Write("場景 1.json", Scenario);

        Assert.Equal(
            Cli.RunWithInput(Scenario, "validate", "-").Printed(),
            Shell($"env LC_ALL={locale} dotnet '{Cli.Assembly}' validate '場景 1.json'").Printed());
    }

    [Theory]
    [InlineData("", "[", "", "depth limit")]
    [InlineData("{\"endEntities\":[", "{},", "]}", "100,000 entries")]
    [InlineData("{\"name\":\"", "\u0080", "\"}", "2000 characters")]
    [InlineData("{\"", "x", "\":1}", "Unknown field")]
    [InlineData("{\"seed\":t", "\u0080", "}", "not valid JSON")]
    [InlineData("{\"endEntities\":1e10", "\r\n", "}", "limit is 10,000,000,000")]
    public void A_hostile_scenario_of_16_MiB_is_refused_within_a_small_heap(string start, string repeated, string end, string cause)
    {
        string block = string.Concat(Enumerable.Repeat(repeated, 60 / repeated.Length));
        _folder.Write("s.json", Encoding.Latin1.GetBytes(start + string.Concat(Enumerable.Repeat(block, Fill / block.Length)) + end));

        var result = Shell($"{SmallHeap}; scms-sim validate s.json");

        Assert.Equal((2, ""), (result.Status, result.Output));
        Assert.Contains(cause, result.Error, StringComparison.Ordinal);
        Assert.InRange(result.Error.Length, 0, 500);
    }

    [Theory]
    [InlineData("\"iValues\":{\"from\":65536}", "at most 65535")]
    [InlineData("\"jValues\":{\"count\":256}", "255 values of j")]
    [InlineData("\"endEntities\":1e8", "limit is 10,000,000.")]
    public void A_limit_on_certificates_is_refused_within_a_small_heap(string field, string cause) =>
        Shell($$"""{{SmallHeap}}; echo '{"certificates":"implicit",{{field}} }' | scms-sim run -""").IsRefused(cause);

    [Theory]
    [InlineData("cat /dev/zero", "scms-sim validate -", "16 MiB")]
    [InlineData("cat /dev/zero", "CHECK", "line 1: The row is longer")]
    [InlineData("echo i,j,publicKey; tr '\\0' , < /dev/zero", "CHECK", "line 2: The row is longer")]
    [InlineData("echo i,j,publicKey; echo '1,2,\"'; yes", "CHECK", "Is a quote not closed?")]
    [InlineData("yes", "CHECK", "first 100 lines")]
    public void Endless_input_is_refused_within_a_small_heap(string source, string command, string cause) =>
        Shell($"{SmallHeap}; ({source}) 2> /dev/null | {(command == "CHECK" ? Check : command)}").IsRefused(cause);

    [Fact]
    public void A_million_failing_rows_are_diagnosed_from_a_pipe_in_a_heap_smaller_than_they_are()
    {
        string row = $"1,2,{Implementation.Hex(new Implementation().Scalar(2, 1))}";

        var json = Shell($"export DOTNET_GCHeapHardLimit=0x2000000; {Check} --threads 2 --json < <(echo i,j,privateKey; yes {row} 2> /dev/null | head -n 1000000)").Json(1);

        Assert.Equal((1_000_000, "ij-swapped"), (json.Number("rows"), json.Text("diagnosis.id")));
    }

    private ProcessResult Shell(string line) => Cli.Shell(line, _folder.Root);

    private void IsAsBefore()
    {
        Assert.Equal(["keys.csv", "s.json"], _folder.Entries);
        Assert.Equal("earlier", File.ReadAllText(_folder["keys.csv"]));
    }
}
