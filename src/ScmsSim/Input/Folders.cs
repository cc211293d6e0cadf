using ScmsSim.Simulation;

namespace ScmsSim.Input;

/// <summary>A file in a folder or a zip, by the path that a user would know it by. It is read on request, up to a limit.</summary>
internal sealed record FoundFile(string Path, Func<int, byte[]> Read)
{
    public string Name => Path[(Path.AsSpan().LastIndexOfAny('/', '\\') + 1)..];
}

/// <summary>Lists a folder that a user named.</summary>
internal static class Folders
{
    public const int MostFiles = 100_000;

    private const int Deepest = 4;

    /// <summary>Its files and those of its subfolders, in order of their paths, without hidden ones.</summary>
    public static List<FoundFile> FilesIn(string folder)
    {
        var options = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = Deepest };
        string[] paths = [.. Directory.EnumerateFiles(folder, "*", options).Take(MostFiles + 1).Order(StringComparer.Ordinal)];
        return paths.Length <= MostFiles
            ? [.. paths.Select(File)]
            : throw new InputException($"{folder}: The folder has more than the limit of {MostFiles:N0} files.");
    }

    /// <summary>A pipe or a device has no length, and opening one could wait for ever.</summary>
    public static FoundFile File(string path) => new(path, limit =>
    {
        using var stream = new FileInfo(path) is { Exists: true, Length: 0 } ? Stream.Null : InputFile.Open(path);
        return InputFile.ReadAll(stream, path, limit);
    });
}
