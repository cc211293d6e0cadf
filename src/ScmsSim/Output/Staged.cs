namespace ScmsSim.Output;

/// <summary>An output under its temporary name, if it has one. A folder has no stream.</summary>
internal sealed record Staged(string Path, string Target, string? Temporary, FileStream? Stream)
{
    /// <summary>Whether private keys have been written into it.</summary>
    public bool HoldsKeys { get; set; }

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
            // Only a file at the top of a run's folder is ever left open, and in a suite that is one level down.
            var options = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 1, AttributesToSkip = 0 };
            Array.ForEach(Directory.GetFiles(Temporary, "*", options), DeleteFromOutside);
            Directory.Delete(Temporary, recursive: true);
        }
        else if (File.Exists(Temporary))
        {
            File.Delete(Temporary);
        }
    }

    /// <summary>On some of Windows' file systems a deleted file stays until it is closed, and would keep its folder from going.</summary>
    private void DeleteFromOutside(string file)
    {
        string outside = Leftovers.NewName(System.IO.Path.GetDirectoryName(Temporary)!);
        File.Move(file, outside);
        File.Delete(outside);
    }
}
