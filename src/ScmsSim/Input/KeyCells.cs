using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;
using ScmsSim.Simulation;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Input;

/// <summary>Reads the cells of a table of cocoon keys.</summary>
internal static partial class KeyCells
{
    private static readonly SearchValues<char> NumberCharacters = SearchValues.Create("0123456789.,x");

    /// <summary>Whether a cell is meant as a number, though it may be no valid index.</summary>
    public static bool IsNumeric(ReadOnlySpan<char> cell) => !cell.IsEmpty && !cell.ContainsAnyExcept(NumberCharacters);

    public static bool HoldsKey(ReadOnlySpan<char> cell) => LongHex().IsMatch(cell);

    public static uint ParseIndex(ReadOnlySpan<char> cell)
    {
        var invariant = CultureInfo.InvariantCulture;
        return uint.TryParse(cell, NumberStyles.AllowLeadingSign, invariant, out uint value)
            || (cell is ['0', 'x' or 'X', .. var hex] && uint.TryParse(hex, NumberStyles.AllowHexSpecifier, invariant, out value))
            || (ZeroDecimals().IsMatch(cell) && uint.TryParse(cell[..cell.IndexOfAny('.', ',')], invariant, out value))
            ? value
            : throw new InputException(
                $"Expected a whole number from 0 to {uint.MaxValue} in plain digits, not {SafeText.Quote(cell.ToString())}.");
    }

    public static byte ParsePoint(ReadOnlySpan<char> cell, Span<byte> point)
    {
        HexInput.RefuseSpreadsheetNumber(cell);
        int length = HexInput.ParseCell(cell, point);
        if (length == point.Length - 1)
        {
            // The bare x and y that embedded libraries write.
            point[..length].CopyTo(point[1..]);
            (point[0], length) = (4, point.Length);
        }

        point[0] = HexInput.AsSec1Form(point[0]);
        return (length, point[0]) is (33, 2 or 3) or (65, 4) or (1, 0)
            ? (byte)length
            : throw new InputException(
                $"A point must be 33 bytes that start with 02 or 03, or 65 that start with 04; these {length} are neither.");
    }

    /// <summary>600.0 or 600,00. Three zeros could be a group of thousands.</summary>
    [GeneratedRegex("^[0-9]+[.,](0{1,2}|0{4,})$")]
    private static partial Regex ZeroDecimals();

    [GeneratedRegex("[0-9a-fA-F]{16}")]
    private static partial Regex LongHex();
}
