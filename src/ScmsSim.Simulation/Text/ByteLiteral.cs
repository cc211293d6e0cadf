using System.Globalization;
using System.Text.RegularExpressions;

namespace ScmsSim.Simulation.Text;

/// <summary>Reads bytes as C, C#, Java and Python write them: a list of numbers, or a string with escapes.</summary>
internal static partial class ByteLiteral
{
    /// <summary>The items of a list, without its brackets. Java's negative bytes count.</summary>
    public static byte[] ReadList(string list)
    {
        string[] items = Cast().Replace(list, " ").Split([',', ' ', '\t', '\n'], StringSplitOptions.RemoveEmptyEntries);

        // No language pads a decimal with a zero, so one such item, or one with a letter, shows that the bare ones are hex.
        bool isHex = items.Any(item => BareHex().IsMatch(item));
        return [.. items.Select((item, place) => ReadItem(item, isHex) ?? throw new InputException(
            $"Item {place + 1} of the list is not a byte: {(isHex ? "00 to ff" : "0 to 255, -128 to -1, or 0x00 to 0xff")}."))];
    }

    /// <summary>The inside of Python's b'…', or of a C string.</summary>
    public static byte[] ReadEscaped(string text) => [.. Character().Matches(text).Select(match => match.Value switch
    {
        ['\\', 'x', _, _] escape => Convert.FromHexString(escape[2..])[0],
        ['\\', >= '0' and <= '7', ..] escape when Convert.ToInt32(escape[1..], 8) is <= byte.MaxValue and var value => (byte)value,
        ['\\', var letter] when "abtnvfr".IndexOf(letter, StringComparison.Ordinal) is >= 0 and var place => (byte)('\a' + place),
        ['\\', ('\\' or '\'' or '"') and var itself] => (byte)itself,
        [>= ' ' and <= '~' and not '\\' and var itself] => (byte)itself,
        _ => throw new InputException($"Character {match.Index + 1} of the string is neither ASCII nor an escape such as \\x0f."),
    })];

    private static byte? ReadItem(string item, bool isHex)
    {
        var match = Item().Match(item);
        var style = isHex || match.Groups["prefix"].Success ? NumberStyles.AllowHexSpecifier : NumberStyles.None;
        if (!match.Success || !int.TryParse(match.Groups["digits"].ValueSpan, style, CultureInfo.InvariantCulture, out int value))
        {
            return null;
        }

        value = item[0] == '-' ? -value : value;
        return value is >= sbyte.MinValue and <= byte.MaxValue ? (byte)value : null;
    }

    [GeneratedRegex(@"\(\s*(byte|u?int8_t|(unsigned )?char)\s*\)")]
    private static partial Regex Cast();

    [GeneratedRegex("^(0[0-9]|[0-9]?[a-fA-F]|[a-fA-F][0-9a-fA-F])$")]
    private static partial Regex BareHex();

    [GeneratedRegex("^-?(?<prefix>0[xX])?(?<digits>[0-9a-fA-F]{1,3})([uU]8?)?$")]
    private static partial Regex Item();

    [GeneratedRegex(@"\\x[0-9a-fA-F]{2}|\\[0-7]{1,3}|\\.|.", RegexOptions.Singleline)]
    private static partial Regex Character();
}
