using System.Reflection;

namespace ScmsSim.Simulation.Text;

/// <summary>Files built into an assembly: the bundled scenarios, and the pages' assets.</summary>
internal static class EmbeddedText
{
    public static string Read(Assembly assembly, string name)
    {
        var stream = assembly.GetManifestResourceStream(name)
            ?? throw new InvalidOperationException($"The build lacks the resource {name}.");
        using var reader = new StreamReader(stream);
        return reader.ReadToEnd();
    }
}
