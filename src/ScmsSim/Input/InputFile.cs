using ScmsSim.Output;
using ScmsSim.Simulation;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Input;

/// <summary>Opens what a user named: a path, or <c>-</c> for standard input.</summary>
internal static class InputFile
{
    public const int MaxLength = 16 << 20;

    public static string DisplayName(string path) => path == "-" ? "standard input" : path;

    public static void RequireOneFromInput(params IEnumerable<string?> paths)
    {
        if (paths.Count(path => path == "-") > 1)
        {
            throw new InputException("Only one input can be -, which is standard input. Name a file for the others.");
        }
    }

    public static Stream Open(string path, Terminal terminal) => path == "-" ? terminal.Input : Open(path);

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

    /// <summary>Reads a whole file of at most <paramref name="limit"/> bytes, and no more than that of a longer one.</summary>
    public static byte[] ReadAll(string path, Terminal terminal, int limit = MaxLength)
    {
        using var stream = Open(path, terminal);
        return ReadAll(stream, DisplayName(path), limit);
    }

    public static byte[] ReadAll(Stream stream, string name, int limit = MaxLength)
    {
        using var content = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        for (int read; (read = stream.Read(buffer)) > 0;)
        {
            if (content.Length + read > limit)
            {
                string size = limit < 1 << 20 ? $"{limit >> 10} KiB" : $"{limit >> 20} MiB";
                throw new InputException($"{name}: The input is larger than the limit of {size}.");
            }

            content.Write(buffer, 0, read);
        }

        return content.ToArray();
    }
}
