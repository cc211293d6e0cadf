using ScmsSim.Simulation;
using Spectre.Console;
using static ScmsSim.Reports.ScreenExtensions;

namespace ScmsSim.Reports;

/// <summary>A run on the terminal: what ran, the verdict, the steps and the seed.</summary>
internal static class RunScreen
{
    public static void Write(IAnsiConsole screen, RunResult result)
    {
        screen.Line(result.Scenario.Name, Strong);
        foreach (string line in RunSummary.Describe(result.Scenario))
        {
            screen.Line(line);
        }

        screen.Line();
        foreach (var finding in RunSummary.Findings(result))
        {
            screen.Line($"{(finding.AsExpected ? "PASS" : "FAIL")}  {finding.Text}", finding.AsExpected ? Good : Bad);
        }

        WriteMismatches(screen, result);
        screen.Line();
        var steps = RunSummary.Steps(result);
        screen.Table(steps.Headings, steps.Rows);
        screen.Line();
        screen.Line($"Time    {RunSummary.Speed(result)}");
        screen.Unwrapped($"Digest  {result.Keys.Digest}");
        screen.Unwrapped($"Seed    {result.Scenario.Seed} (repeat with --seed {result.Scenario.Seed})");
    }

    private static void WriteMismatches(IAnsiConsole screen, RunResult result)
    {
        var shown = result.Keys.FirstMismatches;
        if (shown.Count > 0)
        {
            screen.Line();
        }

        foreach (var pair in shown)
        {
            screen.Line($"{RunSummary.Name(pair)}: {RunSummary.Cause(pair, result.Scenario)}");
            screen.Unwrapped($"  RA      {pair.RaKey.Value}");
            screen.Unwrapped($"  device  {pair.DeviceKey.Value}");
        }

        if (result.Keys.Mismatched > shown.Count)
        {
            screen.Line($"--keys FILE.csv lists all {result.Keys.Mismatched:N0}.", Quiet);
        }
    }
}
