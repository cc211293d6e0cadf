using System.Diagnostics;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace ScmsSim.Hosting;

/// <summary>
/// Starts the copy of this program that packing compiled ahead of time, if it has one for this platform. A short run then times
/// optimised code, and does not wait for the compiler. Such code loads on no other platform, so it cannot be the only copy.
/// </summary>
internal sealed class Precompiled(string folder) : AssemblyLoadContext
{
    /// <summary>The exit code, or null where there is no such copy or this is it.</summary>
    public static int? TryRun(string[] args)
    {
        var program = typeof(Precompiled).Assembly;
        string system = OperatingSystem.IsWindows() ? "win" : OperatingSystem.IsMacOS() ? "osx" : OperatingSystem.IsLinux() ? "linux" : "";
        string processor =
            RuntimeInformation.ProcessArchitecture switch { Architecture.X64 => "x64", Architecture.Arm64 => "arm64", _ => "" };
        string folder = Path.Combine(AppContext.BaseDirectory, "precompiled", $"{system}-{processor}");
        if (GetLoadContext(program) != Default || Debugger.IsAttached || !File.Exists(Path.Combine(folder, "ScmsSim.dll")))
        {
            return null;
        }

        var copy = new Precompiled(folder).LoadFromAssemblyName(program.GetName());
        return copy.EntryPoint!.CreateDelegate<Func<string[], int>>()(args);
    }

    /// <summary>Any other assembly, such as .NET's own, comes from the default context.</summary>
    protected override Assembly? Load(AssemblyName assemblyName)
    {
        string path = Path.Combine(folder, $"{assemblyName.Name}.dll");
        return File.Exists(path) ? LoadFromAssemblyPath(path) : null;
    }
}
