using System.Text.Json;
using System.Xml.Linq;

namespace ScmsSim.Tests.Running;

public sealed class SuiteTests : IDisposable
{
    private const string Good = """{ "seed": 1, "iValues": { "count": 1 }, "jValues": { "count": 2 } }""";
    private const string Mismatching = """{ "seed": 2, "endEntities": [{ "name": "odd", "kdf": "kmac128" }], "iValues": { "count": 1 } }""";
    private const string Misspelt = """{ "sead": 1 }""";
    private const string Certified = """{ "seed": 3, "certificates": "implicit", "iValues": { "count": 1 }, "jValues": { "count": 1 } }""";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(0, "2 as expected.", Good, Good)]
    [InlineData(1, "1 as expected, 1 not as expected.", Mismatching, Good)]
    [InlineData(2, "1 as expected, 1 bad file.", Misspelt, Good)]
    [InlineData(2, "0 as expected, 1 not as expected, 1 bad file.", Mismatching, Misspelt)]
    public void The_worst_outcome_is_the_status(int status, string total, string first, string second)
    {
        string[] files = [_folder.Write("a.json", first), _folder.Write("b.json", second)];

        Assert.Matches($"\n2 scenarios in [^:]+: {total}\n$", Cli.Run(["run", .. files]).Printed(status));
        Assert.Equal(status == 0, Cli.Run(["run", .. files, "--json"]).Json(status).At("asExpected").GetBoolean());
    }

    [Fact]
    public void A_folder_runs_in_name_order_past_a_bad_file_with_a_line_for_each()
    {
        _folder.Write("c.JSON", Good);
        _folder.Write("a.json", Misspelt);
        _folder.Write("b.jsonc", Mismatching);
        _folder.Write("notes.txt", "no scenario");
        _folder.Write("appsettings.json", """{ "ScmsSim": {} }""");
        Directory.CreateDirectory(_folder["results.json"]);

        string[] lines = Cli.Run("run", _folder.Root).Printed(2).Replace(_folder.Root, "", StringComparison.Ordinal).Split('\n');

        Assert.Matches("^ERROR  .a.json$", lines[0]);
        Assert.Contains("line 1, column 3, at $.sead: Unknown field 'sead'. Did you mean 'seed'?", lines[1], StringComparison.Ordinal);
        Assert.Matches("^FAIL   .b.jsonc +40 keys$", lines[2]);
        Assert.Equal(
            [
                "40 of 40 key pairs mismatched, but the scenario expects 0.",
                "The first mismatch is odd, signing key i = 600, j = 0: it uses kmac128, the RA ieee.",
                "Repeat with --seed 2.",
            ],
            lines[3..6].Select(line => line.Trim()));
        Assert.Matches("^PASS   .c.JSON +4 keys$", lines[6]);
        Assert.StartsWith("3 scenarios", lines[8], StringComparison.Ordinal);
    }

    [Fact]
    public void Each_run_in_the_JSON_is_as_it_would_be_alone_under_the_same_flags()
    {
        string good = _folder.Write("b.json", Good);
        string[] flags = ["--kdf", "kmac256", "--seed", "9", "--set", "endEntities=2", "--json"];

        var runs = Cli.Run(["run", "quickstart", good, _folder["a.json"], good, .. flags]).Json(2).At("runs").EnumerateArray().ToArray();
        var alone = Cli.Run(["run", good, .. flags]).Json();

        Assert.Equal([_folder["a.json"], good, "quickstart"], runs.Select(run => run.Text("file")));
        Assert.Equal(["file", "error"], Names(runs[0]));
        Assert.Contains("neither a file nor a bundled scenario", runs[0].Text("error"), StringComparison.Ordinal);
        Assert.Equal(["file", .. Names(alone)], Names(runs[1]));
        Assert.Equal((alone.Text("digest"), 8), (runs[1].Text("digest"), runs[1].Number("keys.total")));
    }

    [Fact]
    public void The_JUnit_report_has_a_case_for_each_file_and_the_cause_of_each_failure()
    {
        _folder.Write("a.json", Good);
        _folder.Write("b.json", Mismatching);
        _folder.Write("c.json", Misspelt);
        _folder.Write("d.json", Misspelt);

        Cli.Run("run", _folder.Root, "--junit", _folder["report.xml"]).Printed(2);

        var suite = XDocument.Load(_folder["report.xml"]).Element("testsuites")!.Element("testsuite")!;
        var cases = suite.Elements("testcase").ToArray();
        Assert.Equal((4, 1, 2), ((int)suite.Attribute("tests")!, (int)suite.Attribute("failures")!, (int)suite.Attribute("errors")!));
        Assert.Equal(_folder["a.json"], (string?)cases[0].Attribute("name"));
        Assert.Equal(["system-out"], cases[0].Elements().Select(element => element.Name.LocalName));
        Assert.Equal("40 of 40 key pairs mismatched, but the scenario expects 0.", Message(cases[1], "failure"));
        Assert.Contains("it uses kmac128, the RA ieee", cases[1].Element("failure")!.Value, StringComparison.Ordinal);
        Assert.Contains("Unknown field 'sead'", Message(cases[2], "error"), StringComparison.Ordinal);
    }

    [Fact]
    public void Users_text_stays_text_in_the_report_and_on_the_screen()
    {
        _folder.Write("a&'[red].json", """{ "name": "]]></system-out><x a=\"\u001b\uffff\"> 車🚗", "iValues": { "count": 1 } }""");
        _folder.Write("b.json", """{ "<\u0001>": 1 }""");

        string screen = Cli.Run("run", _folder.Root, "--junit", _folder["report.xml"]).Printed(2);

        var cases = XDocument.Load(_folder["report.xml"]).Descendants("testcase").ToArray();
        Assert.Equal(_folder["a&'[red].json"], (string?)cases[0].Attribute("name"));
        Assert.StartsWith(
            "]]></system-out><x a=\"\\u001b\\uffff\"> 車🚗\n", cases[0].Element("system-out")!.Value, StringComparison.Ordinal);
        Assert.Contains("'<\\u0001>'", Message(cases[1], "error"), StringComparison.Ordinal);
        Assert.Contains("a&'[red].json", screen, StringComparison.Ordinal);
        Assert.DoesNotContain('\u0001', screen);
    }

    [Theory]
    [InlineData(Good, 0, "system-out")]
    [InlineData(Mismatching, 1, "failure")]
    [InlineData(Misspelt, 2, "error")]
    public void One_scenario_gets_a_report_too(string scenario, int status, string firstElement)
    {
        _folder.Write("report.xml", "that of an earlier run");

        Assert.Equal(status, Cli.Run("run", _folder.Write("s.json", scenario), "--junit", _folder["report.xml"]).Status);

        var testCase = Assert.Single(XDocument.Load(_folder["report.xml"]).Descendants("testcase"));
        Assert.Equal(firstElement, testCase.Elements().First().Name);
    }

    [Fact]
    public void A_report_replaces_no_scenario_however_bad()
    {
        string bad = _folder.Write("b.json", Misspelt);

        Cli.Run("run", _folder.Write("a.json", Good), bad, "--junit", bad).IsRefused("already reads or writes");
        Cli.Run("run", bad, "--junit", bad).IsRefused("already reads or writes");

        Assert.Equal(Misspelt, File.ReadAllText(bad));
    }

    [Fact]
    public void Each_scenario_gets_a_folder_of_its_own_with_what_it_would_write_alone()
    {
        Directory.CreateDirectory(_folder["more"]);
        string[] files =
        [
            _folder.Write("fleet.json", Certified), _folder.Write("more/FLEET.json", Good), _folder.Write("more/fleet-2.json", Good),
            _folder.Write("more/...json", Good),
        ];

        var runs = Cli.Run(["run", .. files, "--out", _folder["out"], "--with-private-keys", "--json"]).Json().At("runs");
        Cli.Run("run", files[0], "--out", _folder["alone"]).Printed();
        Cli.Run("run", files[1], "--keys", _folder["alone.csv"], "--with-private-keys").Printed();

        Assert.Equal(
            ["fleet", "scenario", "FLEET-2", "fleet-2-2"],
            runs.EnumerateArray().Select(run => Path.GetRelativePath(_folder["out"], run.Text("folder"))));
        Assert.Equal(File.ReadAllBytes(_folder["alone/messages.pcap"]), File.ReadAllBytes(_folder["out/fleet/messages.pcap"]));
        Assert.True(File.Exists(_folder["out/fleet/pki/root.key"]));
        Assert.Equal(File.ReadAllText(_folder["alone.csv"]), File.ReadAllText(_folder["out/FLEET-2/keys.csv"]));
        if (!OperatingSystem.IsWindows())
        {
            Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(_folder["out/FLEET-2/keys.csv"]));
        }
    }

    [Theory]
    [InlineData("--keys", "keys.csv", "for one scenario")]
    [InlineData("--html", "page.html", "for one scenario")]
    [InlineData("--kdf", "md5", "Unknown KDF")]
    [InlineData("--set", "kfd=ieee", "Did you mean 'kdf'?")]
    public void A_flag_that_cannot_work_is_refused_once(string flag, string value, string hint) =>
        Cli.Run("run", "quickstart", "unified", flag, value).IsRefused(flag, hint);

    [Fact]
    public void An_empty_folder_or_file_is_bad_and_stops_no_other()
    {
        Directory.CreateDirectory(_folder["a"]);
        Directory.CreateDirectory(_folder["b"]);
        _folder.Write("b/empty.json", "");
        _folder.Write("b/good.json", Good);

        var runs = Cli.Run("run", _folder["a"], _folder["b"], "--json").Json(2).At("runs");

        Assert.Contains("holds no scenario", runs[0].Text("error"), StringComparison.Ordinal);
        Assert.Contains("is empty", runs[1].Text("error"), StringComparison.Ordinal);
        Assert.True(runs[2].At("asExpected").GetBoolean());
        Assert.Equal(2, Cli.Run("run", _folder["a"]).Status);
    }

    [Fact]
    public void A_folder_that_cannot_have_its_files_name_is_named_on_the_screen()
    {
        string[] files = [_folder.Write("a.json", Good), _folder.Write("nul .json", Good), _folder.Write("con-.json", Good)];

        var named = Cli.Run(["run", .. files, "--out", _folder["o"]]).Printed().Split('\n').Where(line => line.StartsWith(' '));

        Assert.Equal(
            [$"Its files are in {Path.Combine(_folder["o"], "scenario")}.", $"Its files are in {Path.Combine(_folder["o"], "nul_")}."],
            named.Select(line => line.Trim()));
    }

    [Fact]
    [Needs(Need.Programs)]
    public void A_pipe_in_the_folder_or_after_the_command_costs_no_report()
    {
        _folder.Write("a.json", Good);

        Assert.Equal(141, Cli.Shell("mkfifo b.json; scms-sim run . --junit report.xml | true", _folder.Root).Status);

        Assert.Equal(2, XDocument.Load(_folder["report.xml"]).Descendants("testcase").Count());
    }

    [Fact]
    [Needs(Need.Programs)]
    public void A_folder_that_a_bundled_scenario_hides_is_warned_of()
    {
        Directory.CreateDirectory(_folder["unified"]);
        Assert.Equal("", Cli.Shell("scms-sim run unified", _folder.Root).Error);
        _folder.Write("unified/a.json", Good);

        string warning = Cli.Shell("scms-sim run unified", _folder.Root).Error;

        Assert.Contains("For the folder, write ./unified.", warning, StringComparison.Ordinal);
    }

    private static string[] Names(JsonElement json) => [.. json.EnumerateObject().Select(field => field.Name)];

    private static string? Message(XElement testCase, string kind) => (string?)testCase.Element(kind)?.Attribute("message");
}
