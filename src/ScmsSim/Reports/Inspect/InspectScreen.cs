using ScmsSim.Ieee1609;
using ScmsSim.Simulation.Inspecting;
using ScmsSim.Simulation.Text;
using Spectre.Console;

namespace ScmsSim.Reports.Inspect;

/// <summary>An inspection as an indented tree with offsets. The verdict comes last, where a terminal leaves it in view.</summary>
internal sealed class InspectScreen(IAnsiConsole screen, int offsetWidth, IEnumerable<Defect> defects)
{
    /// <summary>A key or a coordinate fits one line, so that it can be copied.</summary>
    private const int DigitsInRow = 64;
    private const int MostBytesShown = 512;
    private const int LeastRoom = 34;

    private readonly int _room = screen.Profile.Width - offsetWidth - 2;

    private readonly Queue<Defect> _unmarked = new(defects.OrderBy(defect => defect.Offset));

    public static void Write(IAnsiConsole screen, Inspection inspection, IReadOnlyList<GivenCrl> crls)
    {
        WriteTree(screen, "", inspection);
        if (inspection.Decrypted is { } decrypted)
        {
            WriteTree(screen, "Decrypted: ", decrypted);
        }
        else if (inspection.Plaintext is { } plaintext)
        {
            screen.Line($"Decrypted: {Format.Count(plaintext.Length, "byte")} that are no IEEE 1609.2 message", ScreenExtensions.Strong);
            plaintext.Chunk(DigitsInRow / 2).ToList().ForEach(row => screen.Unwrapped($"  {Format.Hex(row)}"));
            screen.Line();
        }

        VerdictLines.Write(screen, inspection, crls);
    }

    private static void WriteTree(IAnsiConsole screen, string lead, Inspection inspection)
    {
        var reading = inspection.Reading;
        string title = reading.Kind switch
        {
            "certificate" => $"Certificate {inspection.HashedId8}".TrimEnd(),
            "pdu" => "IEEE 1609.2.1 PDU",
            "request" => "Signed certificate request",
            "crl" => "CRL contents",
            _ => "Message",
        };
        string size = Format.Count(reading.Tree.Length, "byte") + (reading.Value is null ? " read" : "");
        screen.Line($"{lead}{title}, {size}{(reading.Framing is null ? "" : $", behind {reading.Framing}")}", ScreenExtensions.Strong);
        screen.Line();

        var tree = new InspectScreen(screen, Math.Max(3, $"{reading.Tree.Length}".Length), reading.Defects);
        tree.WriteChildren(reading.Tree, 0);
        tree.MarkDefects(before: int.MaxValue);
        screen.Line();
    }

    private static IEnumerable<string> Words(Field field) => field.Kind switch
    {
        FieldKind.Number => [field.Value],
        FieldKind.Text => [field.Value.Length == 0 ? "(empty)" : SafeText.Inert(field.Value)],
        FieldKind.List when field.Value == "0" => ["(empty)"],
        FieldKind.Omitted => [$"{field.Value} items, not shown"],
        FieldKind.Bytes => field.Content.Length switch
        {
            0 => ["(empty)"],
            <= MostBytesShown => [field.Value],
            var length => [Format.Hex(field.Content.Span[..MostBytesShown]), $"... ({length:N0} bytes; --json has them all)"],
        },
        _ => [],
    };

    private void WriteChildren(Field parent, int depth)
    {
        foreach (var field in Inspection.DataIn(parent))
        {
            // A choice shares its line with the alternative that it holds.
            List<string> words = [];
            var inner = field;
            for (; inner.Kind == FieldKind.Choice && inner.Children is [.., { Kind: not FieldKind.Framing }]; inner = inner.Children[^1])
            {
                words.Add(inner.Value);
            }

            words.AddRange(Words(inner));
            string name = words.Count > 0 ? $"{field.Name}:" : field.Name;
            int indent = Math.Min(2 * depth, _room - LeastRoom);
            MarkDefects(before: field.Offset);
            WriteLines(field.Offset, indent, name, inner.Note is { } note ? [.. words, $"({note})"] : words);
            WriteChildren(inner, depth + 1);
        }
    }

    /// <summary>A mark stands below the last line that starts at or before its defect.</summary>
    private void MarkDefects(int before)
    {
        while (_unmarked.TryPeek(out var defect) && defect.Offset < before)
        {
            _unmarked.Dequeue();
            screen.Line($"{new string('^', offsetWidth)}  DEFECT at {defect.Offset}: {defect.Reason}", ScreenExtensions.Bad);
        }
    }

    private void WriteLines(int offset, int indent, string name, List<string> words)
    {
        string gutter = $"{offset}", line = new string(' ', indent) + name;
        foreach (string word in words)
        {
            if (line.Length + 1 + word.Length <= _room && word.Length <= DigitsInRow)
            {
                line += $" {word}";
                continue;
            }

            int room = _room - indent - 2;
            int width = word.Length <= room || room >= DigitsInRow ? DigitsInRow : DigitsInRow / 2;
            foreach (var row in word.EnumerateRunes().Chunk(width))
            {
                screen.Unwrapped($"{gutter.PadLeft(offsetWidth)}  {line}");
                (gutter, line) = ("", new string(' ', indent + 2) + string.Concat(row));
            }
        }

        screen.Unwrapped($"{gutter.PadLeft(offsetWidth)}  {line}");
    }
}
