using System.Text.RegularExpressions;
using ScmsSim.Crypto.Butterfly;
using ScmsSim.Output;
using ScmsSim.Simulation;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Input;

/// <summary>Reads the value of a key's flag: pasted bytes, or a file that holds those, PEM, DER or the bare bytes.</summary>
internal static partial class KeyInput
{
    private const int MaxFileLength = 1 << 20;

    public static KeyBytes Read(string value, Terminal terminal)
    {
        if (value == "-" || Path.Exists(value))
        {
            byte[] content = InputFile.ReadAll(value, terminal, MaxFileLength);
            return InputException.At(InputFile.DisplayName(value), () => ReadFile(content, terminal.Warn));
        }

        if (KeyFile.IsPem(value))
        {
            return KeyFile.ReadPem(value);
        }

        try
        {
            return Pasted(value, terminal.Warn);
        }
        catch (InputException error)
        {
            // It may be a mistyped key, so only what is plainly a file's name is echoed.
            throw new InputException(FileName().IsMatch(value)
                ? $"Cannot read '{SafeText.HideKeys(value)}': there is no such file."
                : $"{error.Message} No file has this name either.");
        }
    }

    public static KeyBytes ReadFile(byte[] content, Action<string> warn)
    {
        // A key is ASCII, so the code page of any text around it does not matter.
        bool isLegacy = false;
        string text = TextInput.Decode(content, "", warn: _ => isLegacy = true);
        if (KeyFile.IsPem(text))
        {
            return KeyFile.ReadPem(text);
        }

        if (string.IsNullOrWhiteSpace(text))
        {
            throw new InputException("The file is empty.");
        }

        bool hasControls = text.TrimEnd('\u001a').Any(c => char.IsControl(c) && !char.IsWhiteSpace(c));
        bool mayBeBare = content.Length is 16 or 32 or 33 or 65 && text.Any(c => !char.IsWhiteSpace(c) && c is < ' ' or > '~');
        if (mayBeBare && (hasControls || isLegacy || !IsPasted(text)))
        {
            return new(content);
        }

        if (!hasControls)
        {
            return Pasted(text, warn);
        }

        return KeyFile.IsDer(content)
            ? KeyFile.ReadDer(content)
            : throw new InputException("The file holds no key in PEM, DER or hex. Is it cut short?");
    }

    /// <summary>One number after 0x, as Python prints it, lacks its leading zeros.</summary>
    private static KeyBytes Pasted(string text, Action<string> warn)
    {
        var digits = Number().Match(text).Groups[1];
        return digits.Success
            ? new(Convert.FromHexString(digits.Value.PadLeft(digits.Length + (digits.Length % 2), '0'))) { IsNumber = true }
            : new(PastedBytes.Parse(text, warn));
    }

    private static bool IsPasted(string text)
    {
        try
        {
            return PastedBytes.Parse(text).Length >= ExpansionKey.Length;
        }
        catch (InputException)
        {
            return false;
        }
    }

    [GeneratedRegex(@"^\s*0[xX]([0-9a-fA-F]{1,63})\s*$")]
    private static partial Regex Number();

    /// <summary>A dump can end like a file's name, but has a wide gap or several lines.</summary>
    [GeneratedRegex(@"^(?!.*  ).*\.[a-zA-Z][a-zA-Z0-9]{1,9}\z")]
    private static partial Regex FileName();
}
