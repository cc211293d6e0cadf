using System.Diagnostics.CodeAnalysis;

namespace ScmsSim.Testing;

/// <summary>Skips a test whose outside data or tool is absent. Under CI=true the test fails instead.</summary>
internal static class Requires
{
    public static void That([DoesNotReturnIf(false)] bool present, string reason)
    {
        if (!present && Environment.GetEnvironmentVariable("CI") == "true")
        {
            Assert.Fail($"CI may not skip a test: {reason}");
        }

        Assert.SkipUnless(present, reason);
    }

    /// <summary>The path of a file of other people's data, which lives beside the checkout.</summary>
    public static string SharedFile(string folder, string name)
    {
        string path = Path.GetFullPath(Repository.PathOf("..", "shared", folder));
        That(Directory.Exists(path), $"../shared/{folder} is absent. It holds other people's data and is not in the repository.");
        return Path.Combine(path, name);
    }

    /// <summary>The path of the first of these programs that is on PATH.</summary>
    public static string Program(params string[] names)
    {
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        string? path = names.SelectMany(name => folders.Select(folder => Path.Combine(folder, name))).FirstOrDefault(File.Exists);
        That(path is not null, $"{names[0]} is not on PATH. .ci/run lists the Debian package that has it.");
        return path;
    }
}
