using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;

namespace ScmsSim.Testing;

/// <summary>Skips a test whose outside data or tool is absent, and says so once. Under CI=true the test fails instead.</summary>
internal static class Requires
{
    private const string DataVariable = "SCMSSIM_TEST_DATA";
    private static readonly ConcurrentDictionary<string, bool> Announced = new();

    public static void That([DoesNotReturnIf(false)] bool present, string reason)
    {
        if (present)
        {
            return;
        }

        if (Environment.GetEnvironmentVariable("CI") == "true")
        {
            Assert.Fail($"CI may not skip a test: {reason}");
        }

        // Plain `dotnet test` hides a skip's reason, but shows this message; xunit.runner.json turns it on.
        if (Announced.TryAdd(reason, true))
        {
            TestContext.Current.SendDiagnosticMessage($"Some tests are skipped. {reason} See docs/testing.md.");
        }

        Assert.Skip(reason);
    }

    /// <summary>The path of a file of other people's data, or with an empty name that of its folder.</summary>
    public static string SharedFile(string folder, string name)
    {
        string parent = Path.Combine(DataFolder(), folder);
        string remedy = $"Set {DataVariable} to the folder that has '{folder}'.";
        That(Directory.Exists(parent), $"{parent} is absent: other people's data is not in the repository. {remedy}");
        string path = Path.Combine(parent, name);
        That(Path.Exists(path), $"{path} is absent. Add it from its publisher.");
        return path;
    }

    /// <summary>Fails a test that does not declare this need, since plain <c>dotnet test</c> would run it.</summary>
    public static void Declared(Need need)
    {
        var declared = TestContext.Current.Test?.Traits.GetValueOrDefault(NeedsAttribute.Trait) ?? [];
        Assert.True(declared.Contains(need.ToString()), $"Mark this test with [Needs(Need.{need})]. See docs/testing.md.");
    }

    /// <summary>The path of the first of these programs that is on PATH.</summary>
    public static string Program(params string[] names) => Program(Need.Programs, names);

    public static string Program(Need need, params string[] names)
    {
        Declared(need);
        That(!OperatingSystem.IsWindows(), "The tests that start other programs are written for Unix. Run them in WSL.");
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        string? path = names.SelectMany(name => folders.Select(folder => Path.Combine(folder, name))).FirstOrDefault(File.Exists);
        That(path is not null, $"{names[0]} is not on PATH. Install it; .ci/run lists the Debian packages.");
        return path;
    }

    private static string DataFolder()
    {
        if (Environment.GetEnvironmentVariable(DataVariable) is not { Length: > 0 } named)
        {
            return Path.GetFullPath(Repository.PathOf("..", "shared"));
        }

        // Whoever sets the variable wants these tests to run, so a slip in it is a failure.
        string folder = Path.GetFullPath(named, Repository.Root);
        Assert.True(Directory.Exists(folder), $"{DataVariable} names {folder}, which is not a folder.");
        return folder;
    }
}
