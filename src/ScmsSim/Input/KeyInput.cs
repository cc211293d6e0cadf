using System.Text.RegularExpressions;
using ScmsSim.Output;
using ScmsSim.Simulation;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Input;

/// <summary>Reads the value of a key's flag: hex, or a file that holds PEM, DER, hex or the bare bytes.</summary>
internal static partial class KeyInput
{
    private const int MaxFileLength = 1 << 20;

    public static KeyBytes Read(string value, Terminal terminal)
    {
        if (value == "-" || Path.Exists(value))
        {
            byte[] content = InputFile.ReadAll(value, terminal, MaxFileLength);
            return InputException.At(InputFile.DisplayName(value), () => ReadFile(content));
        }

        if (KeyFile.IsPem(value))
        {
            return KeyFile.ReadPem(value);
        }

        // Anything else may be a mistyped key, so only what is plainly a file's name is echoed.
        if (FileName().IsMatch(value))
        {
            throw new InputException($"Cannot read '{SafeText.HideKeys(value)}': there is no such file.");
        }

        try
        {
            return new(HexInput.Parse(value));
        }
        catch (InputException error)
        {
            throw new InputException($"{error.Message} No file has this name either.");
        }
    }

    private static KeyBytes ReadFile(byte[] content)
    {
        // A key is ASCII, so the code page of any text around it does not matter.
        string text = TextInput.Decode(content, "", warn: _ => { });
        bool isBinary = text.Any(c => !char.IsWhiteSpace(c) && c is < ' ' or > '~');
        return KeyFile.IsPem(text) ? KeyFile.ReadPem(text)
            : string.IsNullOrWhiteSpace(text) ? throw new InputException("The file is empty.")
            : !isBinary ? new(HexInput.Parse(text))
            : content.Length is 16 or 32 or 33 or 65 ? new(content)
            : KeyFile.IsDer(content) ? KeyFile.ReadDer(content)
            : throw new InputException("The file holds no key in PEM, DER or hex. Is it cut short?");
    }

    [GeneratedRegex(@"\.[a-zA-Z][a-zA-Z0-9]{1,4}$")]
    private static partial Regex FileName();
}
