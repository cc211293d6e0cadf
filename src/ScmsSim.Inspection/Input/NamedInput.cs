using ScmsSim.Simulation;

namespace ScmsSim.Inspection;

/// <summary>Something to read, such as a file, with the name by which errors and results call it.</summary>
public sealed class NamedInput
{
    /// <summary>The limit for what is read whole. Captures and tables stream, and have none.</summary>
    internal const int MaxLength = 16 << 20;

    private readonly Func<Stream> _open;

    /// <summary>Bytes that are in memory. They are not copied.</summary>
    public NamedInput(string name, byte[] content)
        : this(name, () => new MemoryStream(content, writable: false)) => ArgumentNullException.ThrowIfNull(content);

    /// <summary>A stream that is opened when it is needed, and disposed of afterwards. It need not be seekable.</summary>
    public NamedInput(string name, Func<Stream> open)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(open);
        Name = name;
        _open = open;
    }

    /// <summary>Its name or path. In a download, the name gives a file's kind and its i and j.</summary>
    public string Name { get; }

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    /// <summary>Reads a whole stream of at most <paramref name="limit"/> bytes, and no more than that of a longer one.</summary>
    internal static byte[] ReadAll(Stream stream, string name, int limit = MaxLength)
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

    internal byte[] ReadAll(int limit = MaxLength)
    {
        using var stream = Open();
        return ReadAll(stream, Name, limit);
    }

    internal Stream Open() => _open();
}
