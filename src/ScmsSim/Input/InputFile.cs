using ScmsSim.Output;
using ScmsSim.Simulation;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Input;

/// <summary>Opens what a user named: a path, or <c>-</c> for standard input.</summary>
internal static class InputFile
{
    public const int MaxLength = 16 << 20;

    public static string DisplayName(string path) => path == "-" ? "standard input" : path;

    public static Stream Open(string path, Terminal terminal)
    {
        if (path == "-")
        {
            return terminal.Input;
        }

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
        using var content = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        for (int read; (read = stream.Read(buffer)) > 0;)
        {
            if (content.Length + read > limit)
            {
                throw new InputException($"{DisplayName(path)}: The input is larger than the limit of {limit >> 20} MiB.");
            }

            content.Write(buffer, 0, read);
        }

        return content.ToArray();
    }
}
