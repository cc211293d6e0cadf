using System.Buffers.Binary;
using System.IO.Compression;
using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Reports;

/// <summary>Writes a zip whose bytes depend on its entries alone, and not on the time or the system.</summary>
internal static class PlainZip
{
    /// <summary>A regular file with the Unix mode 644, in the high half.</summary>
    private const int OrdinaryFile = 0x81a4 << 16;

    public static byte[] Of(IReadOnlyList<(string Name, byte[] Content)> entries)
    {
        using var stream = new MemoryStream();
        int directory;
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var (name, content) in entries)
            {
                // Ciphertext does not compress.
                var entry = zip.CreateEntry(name, CompressionLevel.NoCompression);
                entry.LastWriteTime = Time32.UsEpoch.ToUtc();
                entry.ExternalAttributes = OrdinaryFile;
                using var file = entry.Open();
                file.Write(content);
            }

            directory = (int)stream.Length;
        }

        byte[] bytes = stream.ToArray();
        MarkAsMadeOnUnix(bytes.AsSpan(directory), entries.Count);
        return bytes;
    }

    /// <summary>Each header of the central directory names the system that made it, which <see cref="ZipArchive"/> cannot set.</summary>
    private static void MarkAsMadeOnUnix(Span<byte> directory, int headers)
    {
        const int SystemAt = 5, NameLengthAt = 28, ExtraLengthAt = 30, FixedLength = 46;
        const byte Unix = 3;
        for (int k = 0; k < headers; k++)
        {
            directory[SystemAt] = Unix;
            int name = BinaryPrimitives.ReadUInt16LittleEndian(directory[NameLengthAt..]);
            int extra = BinaryPrimitives.ReadUInt16LittleEndian(directory[ExtraLengthAt..]);
            directory = directory[(FixedLength + name + extra)..];
        }
    }
}
