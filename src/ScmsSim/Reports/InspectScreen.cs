using ScmsSim.Ieee1609;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Simulation.Text;
using Spectre.Console;

namespace ScmsSim.Reports;

/// <summary>An inspection as an indented tree with offsets. The verdict comes last, where a terminal leaves it in view.</summary>
internal sealed class InspectScreen(IAnsiConsole screen, int offsetWidth)
{
    /// <summary>A key or a coordinate fits one line, so that it can be copied.</summary>
    private const int DigitsInRow = 64;
    private const int MostBytesShown = 512;
    private const int LeastRoom = 34;

    private readonly int _room = screen.Profile.Width - offsetWidth - 2;

    public static void Write(IAnsiConsole screen, Inspection inspection)
    {
        var (root, id, verification) = inspection;
        screen.Line(
            $"{(id is null ? "Message" : $"Certificate {id}")}, {Format.Count(root.Length, "byte")}", ScreenExtensions.Strong);
        screen.Line();
        new InspectScreen(screen, Math.Max(3, $"{root.Length}".Length)).WriteChildren(root, 0);
        screen.Line();
        if (inspection.PublicKey is var (curve, point))
        {
            screen.Line($"Public key on {curve}", ScreenExtensions.Strong);
            screen.Unwrapped($"  {point}");
        }

        var (verdict, style) = verification.Status switch
        {
            SignatureStatus.Valid => ("valid", ScreenExtensions.Good),
            SignatureStatus.Invalid => ("INVALID", ScreenExtensions.Bad),
            SignatureStatus.UnknownSigner =>
                (verification.Missing is null ? "not checked" : "not checked (unknown signer)", ScreenExtensions.Strong),
            _ => (id is null ? "none" : "none (an implicit certificate has none)", ScreenExtensions.Strong),
        };
        screen.Line($"Signature: {verdict}", style);
        screen.Line(verification.Reason);
        if (verification.Missing is { } missing)
        {
            screen.Line($"To check further, pass certificate {missing} with --issuer.", ScreenExtensions.Quiet);
        }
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
            for (; inner.Kind == FieldKind.Choice; inner = inner.Children[^1])
            {
                words.Add(inner.Value);
            }

            words.AddRange(Words(inner));
            string name = words.Count > 0 ? $"{field.Name}:" : field.Name;
            int indent = Math.Min(2 * depth, _room - LeastRoom);
            WriteLines(field.Offset, indent, name, inner.Note is { } note ? [.. words, $"({note})"] : words);
            WriteChildren(inner, depth + 1);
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
