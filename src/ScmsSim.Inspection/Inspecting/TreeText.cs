using ScmsSim.Ieee1609;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Inspection.Inspecting;

internal sealed record TreeLine(string Text, bool IsDefect);

/// <summary>A structure as an indented tree with offsets, and a mark at each defect.</summary>
internal sealed class TreeText
{
    /// <summary>A key or a coordinate fits one line, so that it can be copied.</summary>
    public const int DigitsInRow = 64;

    private const int MostBytesShown = 512;
    private const int LeastRoom = 34;

    private readonly List<TreeLine> _lines = [];
    private readonly Queue<Defect> _unmarked;
    private readonly int _offsetWidth;
    private readonly int _room;

    private TreeText(Reading reading, int width)
    {
        _unmarked = new(reading.Defects.OrderBy(defect => defect.Offset));
        _offsetWidth = Math.Max(3, $"{reading.Tree.Length}".Length);
        _room = width - _offsetWidth - 2;
    }

    public static IReadOnlyList<TreeLine> Of(Reading reading, int width)
    {
        var tree = new TreeText(reading, width);
        tree.WriteChildren(reading.Tree, 0);
        tree.MarkDefects(before: int.MaxValue);
        return tree._lines;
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
        foreach (var field in Examination.DataIn(parent))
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
            _lines.Add(new($"{new string('^', _offsetWidth)}  DEFECT at {defect.Offset}: {defect.Reason}", IsDefect: true));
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
                _lines.Add(new($"{gutter.PadLeft(_offsetWidth)}  {line}", IsDefect: false));
                (gutter, line) = ("", new string(' ', indent + 2) + string.Concat(row));
            }
        }

        _lines.Add(new($"{gutter.PadLeft(_offsetWidth)}  {line}", IsDefect: false));
    }
}
