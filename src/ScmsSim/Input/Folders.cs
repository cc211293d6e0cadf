using ScmsSim.Inspection;
using ScmsSim.Inspection.Input;
using ScmsSim.Simulation;

namespace ScmsSim.Input;

/// <summary>Lists a folder that a user named.</summary>
internal static class Folders
{
    private const int MostFiles = FoundFile.MostInOnePlace;
    private const int Deepest = 4;

    /// <summary>Its files and those of its subfolders, in order of their paths, without hidden ones.</summary>
    public static List<NamedInput> FilesIn(string folder)
    {
        var options = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = Deepest };
        string[] paths = [.. Directory.EnumerateFiles(folder, "*", options).Take(MostFiles + 1).Order(StringComparer.Ordinal)];
        return paths.Length <= MostFiles
            ? [.. paths.Select(File)]
            : throw new InputException($"{folder}: The folder has more than the limit of {MostFiles:N0} files.");
    }

    /// <summary>A pipe or a device has no length, and opening one could wait for ever.</summary>
    public static NamedInput File(string path) =>
        new(path, () => new FileInfo(path) is { Exists: true, Length: 0 } ? Stream.Null : InputFile.Open(path));
}
