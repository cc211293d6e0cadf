using System.Diagnostics;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using System.Text;
using Org.BouncyCastle.Crypto;
using ScmsSim.Crypto;
using ScmsSim.Crypto.Curves;

namespace ScmsSim.Measurement;

/// <summary>What a reader needs to judge or repeat a timing. It names no user, host or path.</summary>
internal sealed record EnvironmentInfo(
    string Version,
    string Runtime,
    string BouncyCastle,
    string Os,
    string Architecture,
    string Processor,
    int Cores,
    bool AesInstructions,
    bool DebugBuild)
{
    public string Vectors { get; } = FastEngine.Vectors;

    public static EnvironmentInfo Capture() => new(
        VersionOf(typeof(EnvironmentInfo).Assembly),
        RuntimeInformation.FrameworkDescription,
        VersionOf(typeof(AesUtilities).Assembly),
        RuntimeInformation.OSDescription,
        RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant(),
        ProcessorName(),
        Environment.ProcessorCount,
        AesUtilities.IsHardwareAccelerated,
        typeof(EnvironmentInfo).Assembly.GetCustomAttribute<DebuggableAttribute>()?.IsJITOptimizerDisabled ?? false);

    /// <summary>Whether BouncyCastle's AES, set up in this way, runs on the processor's instructions.</summary>
    public bool UsesAesInstructions(AesImplementation aes) => aes == AesImplementation.Fastest && AesInstructions;

    /// <summary>A measurement's own warnings, behind any that this build gives.</summary>
    public IReadOnlyList<string> WarningsWith(IEnumerable<string> measured) => DebugBuild
        ? ["This is a Debug build, so the times mislead. Use the installed tool, or 'dotnet run -c Release'.", .. measured]
        : [.. measured];

    private static string VersionOf(Assembly assembly) =>
        assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion.Split('+')[0] ?? "unknown";

    private static string ProcessorName()
    {
        if (!X86Base.IsSupported)
        {
            return "unknown";
        }

        // CPUID leaves 80000002 to 80000004 hold the brand string.
        Span<int> brand = stackalloc int[12];
        for (int leaf = 0; leaf < 3; leaf++)
        {
            (brand[4 * leaf], brand[(4 * leaf) + 1], brand[(4 * leaf) + 2], brand[(4 * leaf) + 3]) =
                X86Base.CpuId(unchecked((int)0x80000002) + leaf, 0);
        }

        return Encoding.ASCII.GetString(MemoryMarshal.AsBytes(brand)).Trim('\0', ' ');
    }
}
