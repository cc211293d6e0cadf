using System.Text.RegularExpressions;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Reports;

/// <summary>A report as GitHub-flavoured Markdown, with its tables aligned so that they read as plain text too.</summary>
internal static partial class DocumentMarkdown
{
    public static string Render(ReportDocument document)
    {
        string[] blocks =
        [
            $"# {Escape(document.Title)}",
            .. document.About.Select(Paragraph),
            .. document.Findings.Select(finding => $"**{(finding.AsExpected ? "PASS" : "FAIL")}** {Escape(finding.Text)}"),
            .. document.Conclusions.Select(Paragraph),
            .. document.Warnings.Select(warning => $"> **Warning:** {Escape(warning)}"),
            .. document.Sections.SelectMany(Section),
        ];
        return string.Join("\n\n", blocks.Where(block => block.Length > 0)) + "\n";
    }

    private static string[] Section(ReportSection section) =>
    [
        $"## {Escape(section.Title)}",
        section.Table is { } table ? Table(table) : "",
        string.Join('\n', section.Facts.Select(fact => $"- **{Escape(fact.Name)}:** {Escape(fact.Value)}")),
        .. section.Notes.Select(Paragraph),
    ];

    private static string Table(TextTable table)
    {
        bool[] numeric = [.. table.Headings.Select(heading => heading.StartsWith('>'))];
        string[] headings = [.. table.Headings.Select(heading => heading.TrimStart('>'))];
        string[][] rows = [.. table.Rows.Prepend(headings).Select(row => row.Select(Escape).ToArray())];
        int[] widths = [.. numeric.Select((_, column) => Math.Max(3, rows.Max(row => row[column].Length)))];
        string[] rule = [.. widths.Select((width, column) => new string('-', width - 1) + (numeric[column] ? ':' : '-'))];
        string Pad(string cell, int column) => numeric[column] ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column]);
        string Line(string[] row) => $"| {string.Join(" | ", row.Select(Pad))} |";
        return string.Join('\n', rows.Skip(1).Prepend(rule).Prepend(rows[0]).Select(Line));
    }

    private static string Paragraph(string text) => BlockMarker().Replace(Escape(text).TrimStart(), @"\$0");

    private static string Escape(string text) => InlineMarker().Replace(SafeText.Inert(text), @"\$0");

    /// <summary>What starts emphasis, code, a link, a tag, an entity, a formula or a cell, or makes a bare address a link.</summary>
    [GeneratedRegex(@"[\\`*_\[\]>|&~#$@]|<(?! )|:(?=//)|(?<=www)\.", RegexOptions.IgnoreCase)]
    private static partial Regex InlineMarker();

    /// <summary>What starts a list or a rule at the head of a paragraph.</summary>
    [GeneratedRegex(@"^[-+]|(?<=^\d+)[.)]")]
    private static partial Regex BlockMarker();
}
