using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace ScmsSim.Output;

/// <summary>Names unfinished outputs, and knows those that a killed run has left behind.</summary>
internal static partial class Leftovers
{
    public static string NewName(string folder) =>
        Path.Combine(folder, $".scms-sim-unfinished-{Environment.ProcessId}-{Path.GetRandomFileName()}.tmp");

    /// <summary>A sentence on the first leftover in a folder, or null. What a living process writes is none.</summary>
    public static string? Describe(string folder)
    {
        var options = new EnumerationOptions { AttributesToSkip = 0 };
        string? found = Directory.Exists(folder)
            ? Directory.EnumerateFileSystemEntries(folder, ".scms-sim-*.tmp", options).FirstOrDefault(path => !IsBeingWritten(path))
            : null;
        return found is null ? null : $"'{found}' is the leftover of a run that was killed. It may hold private keys; delete it.";
    }

    private static bool IsBeingWritten(string path)
    {
        if (Owner().Match(Path.GetFileName(path)) is not { Success: true } owner)
        {
            return false;
        }

        try
        {
            Process.GetProcessById(int.Parse(owner.Groups[1].ValueSpan, CultureInfo.InvariantCulture)).Dispose();
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }

    [GeneratedRegex("unfinished-([0-9]{1,9})-")]
    private static partial Regex Owner();
}
