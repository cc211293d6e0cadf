namespace ScmsSim.Output;

/// <summary>Tells whether two paths lead to one place, which need not exist yet.</summary>
internal static class FileNames
{
    private const int MostLinks = 40;

    /// <summary>The full path with every link followed.</summary>
    public static string Resolve(string path) => Resolve(path, depth: 0);

    /// <summary>
    /// Whether writing the full path <paramref name="output"/> would write <paramref name="other"/>. Whether letter case or the
    /// form of an accent matters depends on the volume and even the folder, so the file system is asked.
    /// </summary>
    public static bool AreSame(string output, string other)
    {
        if (output == other)
        {
            return true;
        }

        try
        {
            return Probe(output, other);
        }
        catch (Exception error) when (FileErrors.Covers(error))
        {
            bool usuallyIgnoresCase = OperatingSystem.IsWindows() || OperatingSystem.IsMacOS();
            return usuallyIgnoresCase && string.Equals(output, other, StringComparison.OrdinalIgnoreCase);
        }
    }

    /// <summary>Puts the output's name in a scratch folder beside it, and looks for it by way of the other path.</summary>
    private static bool Probe(string output, string other)
    {
        string? outputFolder = Path.GetDirectoryName(output);
        string? otherFolder = Path.GetDirectoryName(other);
        if (!Directory.Exists(outputFolder) || otherFolder is null)
        {
            throw new DirectoryNotFoundException();
        }

        string scratchName = $".scms-sim-{Path.GetRandomFileName()}.probe";
        var scratch = Directory.CreateDirectory(Path.Combine(outputFolder, scratchName));
        try
        {
            File.WriteAllBytes(Path.Combine(scratch.FullName, Path.GetFileName(output)), []);
            return File.Exists(Path.Combine(otherFolder, scratchName, Path.GetFileName(other)));
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static string Resolve(string path, int depth)
    {
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(full) is not { } parent)
        {
            return full;
        }

        string folder = Resolve(parent, depth);
        var file = new FileInfo(Path.Combine(folder, Path.GetFileName(full)));
        if (file.LinkTarget is not { } link)
        {
            return file.FullName;
        }

        return depth < MostLinks ? Resolve(Path.Combine(folder, link), depth + 1) : throw new IOException("Its links form a loop.");
    }
}
