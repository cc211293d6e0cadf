using ScmsSim.Simulation;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Output;

/// <summary>
/// A command's output files. Each is written under a temporary name beside its target and renamed by <see cref="Commit"/>,
/// so a target is complete or untouched. Create them before the work starts, so that a bad path is refused early.
/// </summary>
internal sealed class OutputFiles : IDisposable
{
    private const int MostLinks = 40;
    private static readonly string[] Descriptors = ["/dev/std", "/dev/fd/", "/proc/"];
    private readonly List<Staged> _staged = [];
    private readonly List<string> _inputs = [];
    private readonly Lock _lock = new();

    /// <summary>Opens a file that must not exist yet, unbuffered. A secret one is readable by its owner only.</summary>
    public static FileStream CreateNew(string path, bool secret)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write, BufferSize = 0 };
        if (secret && !OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        return new FileStream(path, options);
    }

    /// <summary>Marks a file that the command reads, so that no output replaces it.</summary>
    public void Protect(string inputPath) => _inputs.Add(Resolve(inputPath));

    /// <summary>Returns an unbuffered stream, which this object owns: flush any writer on it before the commit.</summary>
    public Stream Create(string path, bool secret = false)
    {
        // Opening a pipe waits for its reader, so it must not hold the lock that a cancellation needs.
        FileStream? special = null;
        Attempt(path, () => special = OpenIfSpecial(path));
        var staged = Stage(path, target => special is null ? StageFile(path, target, secret) : new(path, target, Temporary: null, special));
        return new NamedStream(staged.Stream!, $"'{path}'");
    }

    /// <summary>
    /// Returns a folder to fill, which becomes <paramref name="path"/>. That must be absent or empty. Files created afterwards may
    /// lie in it.
    /// </summary>
    public string CreateFolder(string path) => Stage(path, target =>
    {
        string? entry = Directory.Exists(target) ? Path.GetFileName(Directory.EnumerateFileSystemEntries(target).FirstOrDefault()) : null;
        if (File.Exists(target) || entry is not null)
        {
            string holding = entry is null ? "" : $" (it has {SafeText.Quote(entry)})";
            throw new InputException($"Cannot write to '{path}': it exists and is not an empty folder{holding}. Name a new or empty one.");
        }

        // An existing folder may be a mount point or someone's current folder, so it is filled, not replaced.
        string temporary = TemporaryName(Directory.Exists(target) ? Path.Combine(target, "out") : target);
        Directory.CreateDirectory(temporary);
        return new Staged(path, target, temporary, Stream: null);
    }).Temporary!;

    public void Commit()
    {
        lock (_lock)
        {
            CloseStreams();
            foreach (var staged in _staged)
            {
                Attempt(staged.Path, staged.Commit);
            }

            _staged.Clear();
        }
    }

    /// <summary>Discards whatever was not committed.</summary>
    public void Dispose()
    {
        lock (_lock)
        {
            CloseStreams();
            _staged.ForEach(staged => staged.Discard());
            _staged.Clear();
        }
    }

    /// <summary>The full path with every link followed, so that two names of one file compare equal.</summary>
    private static string Resolve(string path, int depth = 0)
    {
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(full) is not { } parent)
        {
            return full;
        }

        string folder = Resolve(parent, depth);
        var file = new FileInfo(Path.Combine(folder, Path.GetFileName(full)));
        return file.LinkTarget is not { } link ? file.FullName
            : depth < MostLinks ? Resolve(Path.Combine(folder, link), depth + 1)
            : throw new IOException("Its links form a loop.");
    }

    private static string TemporaryName(string target) =>
        Path.Combine(Path.GetDirectoryName(target)!, $".scms-sim-{Path.GetRandomFileName()}.tmp");

    /// <summary>Opens a pipe or a device, which is written in place. An ordinary file is only tested for permission.</summary>
    private static FileStream? OpenIfSpecial(string path)
    {
        try
        {
            var stream = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
            if (!stream.CanSeek || Path.GetDirectoryName(Resolve(path)) == "/dev")
            {
                return stream;
            }

            stream.Dispose();
            return Descriptors.Any(start => Path.GetFullPath(path).StartsWith(start, StringComparison.Ordinal))
                ? throw new InputException($"Cannot write '{path}': it leads to a file that is already open. Name a file of its own.")
                : null;
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
    }

    private static void Attempt(string path, Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (FileErrors.Covers(error))
        {
            throw new InputException($"Cannot write '{path}': {FileErrors.Describe(error, path)}");
        }
    }

    /// <summary>Before any move, since some systems will not move a folder that has an open file.</summary>
    private void CloseStreams() => _staged.ForEach(staged => staged.Stream?.Dispose());

    private Staged StageFile(string path, string target, bool secret)
    {
        if (_staged.Find(other => other.Stream is null && other.Target == Path.GetDirectoryName(target)) is { } folder)
        {
            // It comes and goes with its folder.
            return new(path, target, Temporary: null, CreateNew(Path.Combine(folder.Temporary!, Path.GetFileName(target)), secret));
        }

        string temporary = TemporaryName(target);
        var stream = CreateNew(temporary, secret);
        if (!secret && !OperatingSystem.IsWindows() && File.Exists(target))
        {
            File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
        }

        return new(path, target, temporary, stream);
    }

    private Staged Stage(string path, Func<string, Staged> open)
    {
        lock (_lock)
        {
            Attempt(path, () =>
            {
                string target = Resolve(path);
                _staged.Add(_inputs.Contains(target) || _staged.Any(other => other.Target == target)
                    ? throw new InputException($"Cannot write '{path}': this command already reads or writes it. Choose another name.")
                    : open(target));
            });
            return _staged[^1];
        }
    }

    private sealed record Staged(string Path, string Target, string? Temporary, FileStream? Stream)
    {
        public void Commit()
        {
            if (Temporary is null)
            {
                return;
            }

            if (Stream is not null)
            {
                File.Move(Temporary, Target, overwrite: true);
            }
            else if (!Directory.Exists(Target))
            {
                Directory.Move(Temporary, Target);
            }
            else
            {
                foreach (string entry in Directory.GetFileSystemEntries(Temporary))
                {
                    Directory.Move(entry, System.IO.Path.Combine(Target, System.IO.Path.GetFileName(entry)));
                }

                Directory.Delete(Temporary);
            }
        }

        public void Discard()
        {
            if (Directory.Exists(Temporary))
            {
                Directory.Delete(Temporary, recursive: true);
            }
            else if (File.Exists(Temporary))
            {
                File.Delete(Temporary);
            }
        }
    }
}
