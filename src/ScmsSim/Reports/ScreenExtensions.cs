using ScmsSim.Simulation;
using ScmsSim.Simulation.Text;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace ScmsSim.Reports;

/// <summary>The pieces that terminal reports are made of. None parses markup, so users' text stays text.</summary>
internal static class ScreenExtensions
{
    public static readonly Style Strong = new(decoration: Decoration.Bold);
    public static readonly Style Quiet = new(decoration: Decoration.Dim);
    public static readonly Style Good = new(Color.Green, decoration: Decoration.Bold);
    public static readonly Style Caution = new(Color.Yellow, decoration: Decoration.Bold);
    public static readonly Style Bad = new(Color.Red, decoration: Decoration.Bold);

    public static Text Cell(string text, Style? style = null) => new(SafeText.Inert(text), style);

    /// <summary>A paragraph, wrapped to the screen.</summary>
    public static void Line(this IAnsiConsole screen, string text = "", Style? style = null)
    {
        screen.Write(Cell(text, style));
        screen.WriteLine();
    }

    public static void Verdict(this IAnsiConsole screen, Finding finding) =>
        screen.Line($"{(finding.AsExpected ? "PASS" : "FAIL")}  {finding.Text}", finding.AsExpected ? Good : Bad);

    /// <summary>One line that is never wrapped, for a value or a command that people copy.</summary>
    public static void Unwrapped(this IAnsiConsole screen, string text) => screen.Profile.Out.Writer.WriteLine(SafeText.Inert(text));

    /// <summary>A table without rules. A heading that starts with &gt; marks a column of numbers, aligned right.</summary>
    public static void Table(this IAnsiConsole screen, IEnumerable<string> headings, IEnumerable<IEnumerable<string>> rows)
    {
        var grid = new Grid();
        foreach (string heading in headings)
        {
            grid.AddColumn(heading.StartsWith('>') ? new GridColumn().RightAligned().NoWrap() : new GridColumn());
        }

        grid.AddRow([.. headings.Select(IRenderable (heading) => Cell(heading.TrimStart('>'), Strong))]);
        foreach (var row in rows)
        {
            grid.AddRow([.. row.Select(IRenderable (cell) => Cell(cell))]);
        }

        screen.Write(grid);
    }
}
