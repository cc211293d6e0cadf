using System.Text.RegularExpressions;
using ScmsSim.Inspection;
using ScmsSim.Output;
using ScmsSim.Simulation;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Input;

/// <summary>Reads the value of a key's flag, which is the key itself or the name of its file.</summary>
internal static partial class KeyInput
{
    public static GivenKey Read(string value, Terminal terminal)
    {
        if (value == "-" || Path.Exists(value))
        {
            return GivenKey.Read(InputFile.Named(value, terminal), terminal.Warn);
        }

        try
        {
            return GivenKey.Parse(value, terminal.Warn);
        }
        catch (InputException error) when (!value.Contains("-----BEGIN ", StringComparison.Ordinal))
        {
            // It may be a mistyped key, so only what is plainly a file's name is echoed.
            throw new InputException(FileName().IsMatch(value)
                ? $"Cannot read '{SafeText.HideKeys(value)}': there is no such file."
                : $"{error.Message} No file has this name either.");
        }
    }

    /// <summary>A dump can end like a file's name, but has a wide gap or several lines.</summary>
    [GeneratedRegex(@"^(?!.*  ).*\.[a-zA-Z][a-zA-Z0-9]{1,9}\z")]
    private static partial Regex FileName();
}
