using ScmsSim.Output;
using ScmsSim.Simulation;

namespace ScmsSim.Tests.Output;

/// <summary>
/// Two spellings of one name. Each test holds on any file system; scripts/platforms.py runs them on one that ignores case.
/// </summary>
public sealed class NameCollisionTests : IDisposable
{
    private const string Scenario = """{ "certificates": "implicit", "iValues": { "count": 1 }, "jValues": { "count": 1 } }""";
    private const string InUse = "already reads or writes";
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("run Mine.json --html mine.json")]
    [InlineData("run Mine.json --keys MINE.JSON")]
    [InlineData("explain Mine.json --html mine.json")]
    [InlineData("compare Mine.json --kdf=ieee --rounds=6 --samples mine.json")]
    [InlineData("run Mine.json --html Result --keys result")]
    [InlineData("run Mine.json --out Result --html result")]
    [InlineData("compare Mine.json --kdf=ieee --rounds=6 --samples Result --html result")]
    [InlineData("bench --kdf=ieee --count=6 --samples Result --html result")]
    public void Names_that_differ_in_case_are_refused_exactly_where_they_are_one_file(string line)
    {
        _folder.Write("Mine.json", Scenario);
        bool ignoresCase = File.Exists(_folder["mine.json"]);
        string[] words = line.Split(' ');
        string[] names = [.. words.Skip(1).Where(word => !word.StartsWith('-'))];

        var result = Cli.Run([.. words.Select(word => names.Contains(word) ? _folder[word] : word)]);

        Assert.Equal(Scenario, File.ReadAllText(_folder["Mine.json"]));
        if (ignoresCase)
        {
            result.IsRefused(InUse);
            Assert.Equal(["Mine.json"], _folder.Entries);
        }
        else
        {
            Assert.Equal(0, result.Status);
            Assert.Equal(names.Union(["Mine.json"]).Order(StringComparer.Ordinal), _folder.Entries);
        }
    }

    [Theory]
    [InlineData("Mine.json", "mine.json")]
    [InlineData("\u00c4.json", "\u00e4.json")]
    [InlineData("\u00e9.json", "e\u0301.json")]
    [InlineData("a.json", "b.json")]
    public void Two_new_names_are_judged_as_the_file_system_will_judge_them(string first, string second)
    {
        bool same = FileNames.AreSame(_folder[first], _folder[second]);

        Assert.Empty(_folder.Entries);
        _folder.Write(first, "");
        Assert.Equal(File.Exists(_folder[second]), same);
    }

    [Fact]
    public void A_second_way_to_a_folder_is_noticed()
    {
        Directory.CreateDirectory(_folder["other"]);

        Assert.True(FileNames.AreSame(_folder["a"], Path.Combine(_folder["other"], "..", "a")));
        Assert.False(FileNames.AreSame(_folder["a"], Path.Combine(_folder["other"], "a")));
    }

    [Fact]
    public void An_output_may_not_be_an_input_whichever_is_named_first()
    {
        using var outputs = IgnoringCase();
        outputs.Protect(_folder["Early"]);
        outputs.Create(_folder["late"]);

        IsInUse(() => outputs.Create(_folder["early"]));
        IsInUse(() => outputs.CreateFolder(_folder["early"]));
        IsInUse(() => outputs.Protect(_folder["Late"]));
    }

    [Fact]
    public void An_output_may_not_be_another_output()
    {
        using var outputs = IgnoringCase();
        outputs.Create(_folder["File"]);
        outputs.CreateFolder(_folder["Folder"]);

        IsInUse(() => outputs.Create(_folder["file"]));
        IsInUse(() => outputs.Create(_folder["folder"]));
        IsInUse(() => outputs.CreateFolder(_folder["file"]));
    }

    [Fact]
    public void A_file_joins_the_output_folder_under_either_spelling()
    {
        using var outputs = IgnoringCase();
        outputs.CreateFolder(_folder["Out"]);
        outputs.Create(Path.Combine(_folder["out"], "page.html")).Write("page"u8);

        outputs.Commit();

        Assert.Equal("page", File.ReadAllText(Path.Combine(_folder["Out"], "page.html")));
    }

    private static OutputFiles IgnoringCase() => new(Cli.Silent) { AreSame = StringComparer.OrdinalIgnoreCase.Equals };

    private static void IsInUse(Action action) =>
        Assert.Contains(InUse, Assert.Throws<InputException>(action).Message, StringComparison.Ordinal);
}
