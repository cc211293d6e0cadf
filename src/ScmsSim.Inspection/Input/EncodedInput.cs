using System.Text.RegularExpressions;
using ScmsSim.Simulation;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Inspection.Input;

/// <summary>Gets bytes from a file that holds them as they are or as text, with or without PEM-style armour.</summary>
internal static partial class EncodedInput
{
    private const int SniffedLength = 64;

    public static byte[] Decode(byte[] file, string name, Action<string> warn) => DecodeBlocks(file, name, warn) is [var only]
        ? only
        : throw new InputException("It has more than one BEGIN/END block. Give each a file of its own.");

    /// <summary>The bytes of each armoured block, or of the whole file.</summary>
    public static byte[][] DecodeBlocks(byte[] file, string name, Action<string> warn)
    {
        // A certificate or a message has its version number, a control character, among its first bytes.
        string head = TextInput.Decode(file[..Math.Min(file.Length, SniffedLength)], name, Warnings.Ignore);
        byte[][] blocks = head.Any(c => char.IsControl(c) && !char.IsWhiteSpace(c) && c != '\u001a')
            ? [file]
            : [.. Unarmour(TextInput.Decode(file, name, warn)).Select(text => PastedBytes.Parse(text, warn, expectsBase64: true))];
        return blocks.All(bytes => bytes.Length > 0) ? blocks : throw new InputException("It is empty.");
    }

    private static IEnumerable<string> Unarmour(string text)
    {
        var lines = Armour().Matches(text);
        return lines.Count == 0 ? [text] : lines.Chunk(2).Select(pair =>
            pair is [var begin, var end] && begin.Groups[1].Value == "BEGIN" && end.Groups[1].Value == "END"
                ? text[(begin.Index + begin.Length)..end.Index]
                : throw new InputException("Its BEGIN and END lines do not pair up. Is it cut short?"));
    }

    [GeneratedRegex("-----(BEGIN|END) [^-\n]{0,80}-----")]
    private static partial Regex Armour();
}
