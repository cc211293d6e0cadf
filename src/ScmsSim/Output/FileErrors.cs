namespace ScmsSim.Output;

/// <summary>Says in plain words why a file could not be read or written.</summary>
internal static class FileErrors
{
    /// <summary>An invalid path is an ArgumentException, and so is a file past the size that the system allows.</summary>
    public static bool Covers(Exception error) => error is IOException or UnauthorizedAccessException or ArgumentException;

    /// <summary>Whether a write failed only because its reader, such as <c>head</c>, has had enough.</summary>
    public static bool IsClosedPipe(Exception error) => OperatingSystem.IsWindows()
        ? error.GetBaseException().HResult is unchecked((int)0x8007006d) or unchecked((int)0x800700e8)
        : error.GetBaseException() is IOException { HResult: 32 };

    public static string Describe(Exception error, string path) => error switch
    {
        _ when Directory.Exists(path) => "it is a folder.",
        FileNotFoundException => "there is no such file.",
        DirectoryNotFoundException => "its folder does not exist.",
        UnauthorizedAccessException => "permission denied.",
        PathTooLongException => "the name is too long.",
        ArgumentOutOfRangeException => "the file would be larger than the system allows.",
        ArgumentException => "that is not a valid path.",
        IOException { HResult: 28 or unchecked((int)0x80070070) } => "the disk is full.",
        IOException { HResult: 17 or unchecked((int)0x80070050) } => "a file of that name already exists.",
        _ => error.Message.Split(" : '")[0].TrimEnd('.') + ".",
    };

    /// <summary>Reports a failure under the name that the user knows, and not the temporary one.</summary>
    public static void WhileWriting(string shownPath, Action write)
    {
        try
        {
            write();
        }
        catch (Exception error) when (Covers(error))
        {
            throw new IOException($"Cannot write '{shownPath}': {Describe(error, "")}", error);
        }
    }
}
