using System.Text;
using ScmsSim.Reports.Charts;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Reports.Timing;

/// <summary>Writes <c>--latex</c>: tables for booktabs, each narrow and short enough for a page, with one unit in a column.</summary>
internal static class DataLatex
{
    private const int MostRows = 35, MostCharacters = 88;

    /// <summary>Those that LaTeX reads as UTF-8 and can set in its default fonts.</summary>
    private const string Accented = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ";

    public static void Write(TextWriter output, DataTable table)
    {
        output.WriteLine(@"% Needs \usepackage{booktabs}.");
        Column[] keys = [.. table.Keys.Select((key, place) => new Column('l', key, [.. table.Rows.Select(row => row[place])]))];
        var figures = table.Columns.Where(column => column.Heading is not null).Select(InOneUnit);
        foreach (var columns in Fit(figures, MostCharacters - keys.Sum(key => key.Width)))
        {
            foreach (int[] rows in Enumerable.Range(0, table.Rows.Count).Chunk(MostRows))
            {
                WriteTable(output, table.Caption, [.. keys, .. columns], rows);
            }
        }
    }

    /// <summary>Text that stays text. A character that the default fonts lack is shown by its code.</summary>
    public static string Escape(string text)
    {
        var escaped = new StringBuilder();
        foreach (var rune in text.EnumerateRunes())
        {
            escaped.Append(rune.Value switch
            {
                '#' or '$' or '%' or '&' or '_' or '{' or '}' => $@"\{rune}",
                '\\' => @"\textbackslash{}",
                '^' => @"\textasciicircum{}",
                '~' => @"\textasciitilde{}",
                '<' => @"\textless{}",
                '>' => @"\textgreater{}",
                '|' => @"\textbar{}",
                '"' => "''",
                '[' or ']' or '*' or '`' => $"{{{rune}}}",
                '–' => "--",
                'µ' => @"$\mu$",
                >= ' ' and <= '~' => $"{rune}",
                _ => Accented.Contains($"{rune}", StringComparison.Ordinal) ? $"{rune}" : $"(U+{rune.Value:X4})",
            });
        }

        return escaped.ToString();
    }

    /// <summary>The unit fits the column's smallest figure, so that none is rounded away.</summary>
    private static Column InOneUnit(DataColumn column)
    {
        double smallest = column.Cells.Select(cell => cell?.Value ?? 0).Where(value => value > 0).DefaultIfEmpty().Min();
        var (unit, size) = column.Quantity == Quantity.Time ? Quantity.Time.UnitFor(smallest) : column.Quantity.UnitFor(0);
        string Number(double value) => column.Quantity == Quantity.Bytes ? $"{value:N0}" : Format.Significant(value / size);
        string Text(Figure? figure) => figure switch
        {
            null => "–",
            { Low: { } low, High: { } high } => $"{Number(figure.Value)} ({Number(low)}–{Number(high)})",
            _ => Number(figure.Value),
        };
        return new('r', unit == "" ? column.Heading! : $"{column.Heading} ({unit})", [.. column.Cells.Select(Text)]);
    }

    private static IEnumerable<List<Column>> Fit(IEnumerable<Column> columns, int room)
    {
        var some = new List<Column>();
        foreach (var column in columns)
        {
            if (some.Count > 0 && some.Sum(other => other.Width) + column.Width > room)
            {
                yield return some;
                some = [];
            }

            some.Add(column);
        }

        yield return some;
    }

    private static void WriteTable(TextWriter output, string caption, Column[] columns, int[] rows)
    {
        string Row(Func<Column, string> cell) => $@"    {string.Join(" & ", columns.Select(column => Escape(cell(column))))} \\";
        string[] lines =
        [
            "",
            @"\begin{table}[htbp]",
            @"  \centering\footnotesize",
            $@"  \caption{{{Escape(caption)}}}",
            @"  \smallskip",
            $@"  \begin{{tabular}}{{{string.Concat(columns.Select(column => column.Alignment))}}}",
            @"    \toprule",
            Row(column => column.Heading),
            @"    \midrule",
            .. rows.Select(row => Row(column => column.Cells[row])),
            @"    \bottomrule",
            @"  \end{tabular}",
            @"\end{table}",
        ];
        Array.ForEach(lines, output.WriteLine);
    }

    private sealed record Column(char Alignment, string Heading, string[] Cells)
    {
        public int Width => Cells.Append(Heading).Max(text => text.Length) + 2;
    }
}
