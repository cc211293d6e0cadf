using System.IO.Compression;
using ScmsSim.Simulation;

namespace ScmsSim.Inspection.Input;

/// <summary>Lists a zip that is in memory. An entry's name is only ever shown, and never used as a path.</summary>
internal static class Zips
{
    public static List<FoundFile> FilesIn(byte[] content, string prefix)
    {
        var entries = Guarded(() => new ZipArchive(new MemoryStream(content)).Entries);
        if (entries.Count > FoundFile.MostInOnePlace)
        {
            throw new InputException($"The zip has more than the limit of {FoundFile.MostInOnePlace:N0} files.");
        }

        return
        [
            .. from entry in entries
               where entry.Name.Length > 0 && !entry.Name.StartsWith('.')
               select new FoundFile(prefix + entry.FullName, limit => Guarded(() => Unpack(entry, limit))),
        ];
    }

    /// <summary>The limit counts the bytes that come out, whatever the entry claims.</summary>
    private static byte[] Unpack(ZipArchiveEntry entry, int limit)
    {
        using var stream = entry.Open();
        return NamedInput.ReadAll(stream, "Unpacked", limit);
    }

    private static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is InvalidDataException or IOException or ArgumentException or NotSupportedException)
        {
            throw new InputException("The zip is damaged, cut short, or packed in a way that is not supported.");
        }
    }
}
