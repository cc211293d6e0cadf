using ScmsSim.Input;

namespace ScmsSim.Output;

/// <summary>
/// A command's output files. Each is written under a temporary name beside its target and renamed by <see cref="Commit"/>,
/// so a target is complete or untouched. Create them before the work starts, so that a bad path is refused early.
/// </summary>
internal sealed class OutputFiles : IDisposable
{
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
    public Stream Create(string path, bool secret = false) => new NamedStream(Stage(path, target =>
    {
        if (OpenIfSpecial(path) is { } special)
        {
            return new Staged(path, target, Temporary: null, special);
        }

        string temporary = TemporaryName(target);
        var stream = CreateNew(temporary, secret);
        if (!secret && !OperatingSystem.IsWindows() && File.Exists(target))
        {
            File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
        }

        return new Staged(path, target, temporary, stream);
    }).Stream!, $"'{path}'");

    /// <summary>Returns a folder to fill, which becomes <paramref name="path"/>. That must be absent or empty.</summary>
    public string CreateFolder(string path) => Stage(path, target =>
    {
        if (File.Exists(target) || (Directory.Exists(target) && Directory.EnumerateFileSystemEntries(target).Any()))
        {
            throw new InputException($"Cannot write to '{path}': it exists and is not an empty folder. Name a new or empty one.");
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
            _staged.ForEach(staged => staged.Discard());
            _staged.Clear();
        }
    }

    private static string Resolve(string path)
    {
        var file = new FileInfo(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
        return file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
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
            return null;
        }
        catch (FileNotFoundException)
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
            Stream?.Dispose();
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
            Stream?.Dispose();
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
