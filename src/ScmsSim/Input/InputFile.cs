using ScmsSim.Inspection;
using ScmsSim.Output;
using ScmsSim.Simulation;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Input;

/// <summary>Opens what a user named: a path, or <c>-</c> for standard input.</summary>
internal static class InputFile
{
    public static string DisplayName(string path) => path == "-" ? "standard input" : path;

    public static void RequireOneFromInput(params IEnumerable<string?> paths)
    {
        if (paths.Count(path => path == "-") > 1)
        {
            throw new InputException("Only one input can be -, which is standard input. Name a file for the others.");
        }
    }

    /// <summary>It is opened only when it is read.</summary>
    public static NamedInput Named(string path, Terminal terminal) =>
        new(DisplayName(path), () => path == "-" ? terminal.Input : Open(path));

    public static byte[] ReadAll(string path, Terminal terminal) => Named(path, terminal).ReadAll();

    public static Stream Open(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (Exception error) when (FileErrors.Covers(error))
        {
            throw new InputException($"Cannot read '{SafeText.PathOrHidden(path)}': {FileErrors.Describe(error, path)}");
        }
    }
}
