using ScmsSim.Simulation.Text;
using Spectre.Console;
using static ScmsSim.Reports.ScreenExtensions;

namespace ScmsSim.Reports;

/// <summary>A suite on the terminal: a line for each file as it ends, the causes under any that failed, and a total.</summary>
internal sealed class SuiteScreen(IAnsiConsole screen, IEnumerable<string> files)
{
    private const int WidestName = 46;
    private const string Indent = "       ";

    private readonly int _nameWidth = Math.Min(WidestName, files.Max(file => file.Length));

    public void Write(SuiteEntry entry)
    {
        if (entry is SuiteEntry.Ran ran)
        {
            WriteRun(ran);
        }
        else
        {
            WriteHead("ERROR", Bad, entry.File);
            screen.Unwrapped(Indent + ((SuiteEntry.Bad)entry).Error);
        }

        screen.Profile.Out.Writer.Flush();
    }

    public void WriteTotal(SuiteResult suite)
    {
        List<string> counts = [$"{suite.Passed:N0} as expected"];
        if (suite.Failed > 0)
        {
            counts.Add($"{suite.Failed:N0} not as expected");
        }

        if (suite.BadFiles > 0)
        {
            counts.Add(Format.Count(suite.BadFiles, "bad file"));
        }

        screen.Line();
        screen.Line(
            $"{Format.Count(suite.Entries.Count, "scenario")} in {Format.Duration(suite.Seconds)}: {string.Join(", ", counts)}.",
            suite.AsExpected ? Good : Bad);
    }

    private void WriteRun(SuiteEntry.Ran ran)
    {
        var (count, noun) = RunSummary.Size(ran.Result);
        string text = $"{ran.File.PadRight(_nameWidth)}  {count,7:N0} {noun}{(count == 1 ? "" : "s")}";
        bool passed = ran.Result.AsExpected;
        WriteHead(passed ? "PASS" : "FAIL", passed ? Good : Bad, text);
        if (ran.Folder is { } folder && Path.GetFileName(folder) != Path.GetFileNameWithoutExtension(ran.File))
        {
            screen.Unwrapped($"{Indent}Its files are in {folder}.");
        }

        foreach (string line in passed ? ran.Result.Notes : [.. ran.Failures, .. ran.Result.Notes, .. ran.Clues])
        {
            screen.Unwrapped(Indent + line);
        }
    }

    private void WriteHead(string verdict, Style style, string text)
    {
        screen.Write(Cell(verdict, style));
        screen.Unwrapped(Indent[verdict.Length..] + text);
    }
}
