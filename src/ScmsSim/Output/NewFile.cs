using System.Runtime.Versioning;
using System.Security.AccessControl;
using System.Security.Principal;

namespace ScmsSim.Output;

/// <summary>Creates a file that must not exist yet, for unbuffered writing.</summary>
internal static class NewFile
{
    /// <summary>Without Delete, Windows would not discard a file that a cancelled command still holds open.</summary>
    private const FileShare Sharing = FileShare.Read | FileShare.Delete;

    public static FileStream Ordinary(string path) => new(path, Options());

    /// <summary>Only its owner can read it, from the moment that it exists.</summary>
    public static FileStream ForOwner(string path)
    {
        if (OperatingSystem.IsWindows())
        {
            return ForOwnerOnWindows(path);
        }

        var options = Options();
        options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        return new FileStream(path, options);
    }

    private static FileStreamOptions Options() =>
        new() { Mode = FileMode.CreateNew, Access = FileAccess.Write, Share = Sharing, BufferSize = 0 };

    [SupportedOSPlatform("windows")]
    private static FileStream ForOwnerOnWindows(string path)
    {
        using var identity = WindowsIdentity.GetCurrent();
        var user = identity.User ?? throw new UnauthorizedAccessException("An anonymous user cannot own a file.");
        var security = new FileSecurity();
        security.SetAccessRuleProtection(isProtected: true, preserveInheritance: false);
        security.AddAccessRule(new FileSystemAccessRule(user, FileSystemRights.FullControl, AccessControlType.Allow));

        // A buffer of one byte means none, and this overload refuses 0.
        return new FileInfo(path).Create(FileMode.CreateNew, FileSystemRights.Write, Sharing, bufferSize: 1, FileOptions.None, security);
    }
}
