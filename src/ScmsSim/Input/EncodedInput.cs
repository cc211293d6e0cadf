using System.Buffers.Text;
using System.Text.RegularExpressions;
using ScmsSim.Simulation;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Input;

/// <summary>Gets bytes from a file that holds them as they are, in hex or in base64, with or without PEM-style armour.</summary>
internal static partial class EncodedInput
{
    private const int SniffedLength = 64;

    public static byte[] Decode(byte[] file, string name, Action<string> warn)
    {
        // A certificate or a message has its version number, a control character, among its first bytes.
        string head = TextInput.Decode(file[..Math.Min(file.Length, SniffedLength)], name, _ => { });
        byte[] bytes = head.Any(c => char.IsControl(c) && !char.IsWhiteSpace(c))
            ? file
            : ParseText(Unarmour(TextInput.Decode(file, name, warn)).Trim().Trim('"', '\u001a'));
        return bytes.Length > 0 ? bytes : throw new InputException("It is empty.");
    }

    private static string Unarmour(string text)
    {
        var lines = Armour().Matches(text).Take(3).ToArray();
        return lines.Select(line => line.Groups[1].Value).ToArray() switch
        {
            [] => text,
            ["BEGIN", "END"] => text[(lines[0].Index + lines[0].Length)..lines[1].Index],
            ["BEGIN", "END", _] => throw new InputException("It has more than one BEGIN/END block. Give each a file of its own."),
            _ => throw new InputException("Its BEGIN and END lines do not pair up. Is it cut short?"),
        };
    }

    private static byte[] ParseText(string text)
    {
        // In base64 a certificate or a message starts with A or g, so a leading digit means hex, even if a typo follows.
        if (text is [>= '0' and <= '9', ..] || !NotHex().IsMatch(text))
        {
            return HexInput.Parse(text);
        }

        string digits = Space().Replace(text, "").Replace('+', '-').Replace('/', '_');
        return Base64Url.IsValid(digits)
            ? Base64Url.DecodeFromChars(digits)
            : throw new InputException(NotBase64().Match(text) is { Success: true } stray
                ? $"It is neither binary COER, hex nor base64: character {stray.Index + 1} fits none of them."
                : "It looks like base64, but its last group of characters is not whole. Is it cut short?");
    }

    [GeneratedRegex("-----(BEGIN|END) [^-\n]{0,80}-----")]
    private static partial Regex Armour();

    [GeneratedRegex(@"[^0-9a-fA-F:\s]")]
    private static partial Regex NotHex();

    [GeneratedRegex(@"[^0-9a-zA-Z+/_=\s-]")]
    private static partial Regex NotBase64();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Space();
}
