using System.Diagnostics;

namespace ScmsSim.Tests.Output;

/// <summary>The program as the build leaves it, with its copy that was compiled ahead of time.</summary>
public sealed class PrecompiledTests
{
    [Fact]
    public void Both_copies_give_the_same_run_and_the_precompiled_one_is_used()
    {
        using var folder = new TempFolder();
        string built = Repository.PathOf(
            "src", "ScmsSim", Path.GetRelativePath(Repository.PathOf("tests", "ScmsSim.Tests"), AppContext.BaseDirectory));
        string[] Run(string program, string log)
        {
            var start = new ProcessStartInfo("dotnet", [program, "run", "revocation", "--json"]);
            start.Environment["DOTNET_JitStdOutFile"] = folder[log];
            start.Environment["DOTNET_JitDisasmSummary"] = "1";
            var json = ExternalProcess.Run(start).Json();
            return [json.Text("digest"), json.At("messages").GetRawText(), json.At("linking").GetRawText()];
        }

        Assert.Equal(Run(Cli.Assembly, "ordinary"), Run(Path.Combine(built, "ScmsSim.dll"), "precompiled"));
        Assert.Equal(
            [true, !Directory.Exists(Path.Combine(built, "precompiled"))],
            ((string[])["ordinary", "precompiled"])
                .Select(log => File.ReadAllText(folder[log]).Contains("RunJson:Write", StringComparison.Ordinal)));
    }
}
