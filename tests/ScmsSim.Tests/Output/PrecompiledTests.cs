using System.Diagnostics;
using System.Runtime.InteropServices;

namespace ScmsSim.Tests.Output;

/// <summary>The tool as a user packs and installs it, with its copy that was compiled ahead of time.</summary>
[Needs(Need.Packing)]
public sealed class PrecompiledTests : IDisposable
{
    private static readonly string Project = Repository.PathOf("src", "ScmsSim");
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Both_copies_give_the_same_run_and_the_precompiled_one_is_used()
    {
        Dotnet("pack", Project, "-o", _folder["packages"], "--artifacts-path", _folder["work"], "-nodeReuse:false");
        Dotnet("tool", "install", "ScmsSim", "--tool-path", _folder["tool"], "--source", _folder["packages"]);

        Assert.Equal(Run("ordinary", "dotnet", Cli.Assembly), Run("precompiled", _folder["tool/scms-sim"]));
        Assert.True(CompiledWhileRunning("ordinary"));
        Assert.False(CompiledWhileRunning("precompiled"));
    }

    [Theory]
    [InlineData("-p:Configuration=Release", false)]
    [InlineData("-p:Precompile=true", true)]
    public void A_build_downloads_the_precompiler_only_when_asked_to(string setting, bool downloads)
    {
        Dotnet("restore", Project, setting, "--artifacts-path", _folder["work"], "-nodeReuse:false");

        string assets = File.ReadAllText(_folder["work/obj/ScmsSim/project.assets.json"]);
        Assert.Equal(downloads, assets.Contains("Crossgen2", StringComparison.OrdinalIgnoreCase));
    }

    private static void Dotnet(params string[] arguments)
    {
        var result = ExternalProcess.Run("dotnet", arguments);
        Assert.True(result.Status == 0, result.Output + result.Error);
    }

    private string[] Run(string log, string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, [.. arguments, "run", "revocation", "--json"]);
        start.Environment["DOTNET_JitStdOutFile"] = _folder[log];
        start.Environment["DOTNET_JitDisasmSummary"] = "1";

        // An installed command does not look for .NET on PATH.
        start.Environment["DOTNET_ROOT"] = Path.GetFullPath("../../..", RuntimeEnvironment.GetRuntimeDirectory());
        var json = ExternalProcess.Run(start).Json();
        return [json.Text("digest"), json.At("messages").GetRawText(), json.At("linking").GetRawText()];
    }

    private bool CompiledWhileRunning(string log) => File.ReadAllText(_folder[log]).Contains("RunJson:Write", StringComparison.Ordinal);
}
