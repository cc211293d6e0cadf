using ScmsSim.Simulation;
using ScmsSim.Simulation.Flows;
using ScmsSim.Simulation.Results;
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
        foreach (var finding in result.Findings)
        {
            screen.Verdict(finding);
        }

        foreach (string note in result.Notes)
        {
            screen.Line($"NOTE  {note}", Caution);
        }

        WriteMismatches(screen, result);
        if (result.Certificates is { } issued)
        {
            WriteCertificates(screen, issued);
            var messages = CertificateTables.Messages(issued);
            screen.Line();
            screen.Table(messages.Headings, messages.Rows);
        }

        screen.Line();
        var steps = RunSummary.Steps(result.Certificates is null ? result : WithKeyStepsAsOne(result));
        screen.Table(steps.Headings, steps.Rows);
        screen.Line();
        screen.Line($"Time    {RunSummary.Speed(result)}");
        screen.Unwrapped($"Digest  {result.Keys.Digest}");
        screen.Unwrapped($"Seed    {result.Scenario.Seed} (repeat with --seed {result.Scenario.Seed})");
    }

    /// <summary>Leaves room on the screen for the certificates' steps. JSON and HTML keep every step.</summary>
    private static RunResult WithKeyStepsAsOne(RunResult result)
    {
        var setUp = result.Steps[0];
        var keySteps = result.Steps.Skip(1).TakeWhile(step => step.Step != CertificateSteps.SetUp.Name).ToList();
        var total = new StepTime("EE and RA", "expand, check pairs", result.Keys.Total, keySteps.Sum(step => step.Seconds));
        return result with { Steps = [setUp, total, .. result.Steps.Skip(1 + keySteps.Count)] };
    }

    private static void WriteCertificates(IAnsiConsole screen, CertificateResult issued)
    {
        foreach (string line in CertificateRemarks.Rejections(issued))
        {
            screen.Line($"      {line}");
        }

        if (issued.Verified > 0)
        {
            var linking = CertificateTables.Linking(issued);
            screen.Line();
            screen.Table(linking.Headings, linking.Rows);
            foreach (string remark in CertificateRemarks.Remarks(issued))
            {
                screen.Line(remark);
            }

            screen.Line(CertificateRemarks.Caveat, Quiet);
        }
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
            screen.Line($"{pair}: {pair.Cause}");
            screen.Unwrapped($"  RA      {pair.RaKeyHex}");
            screen.Unwrapped($"  device  {pair.DeviceKeyHex}");
        }

        if (result.Keys.Mismatched > shown.Count)
        {
            screen.Line($"--keys FILE.csv lists all {result.Keys.Mismatched:N0}.", Quiet);
        }
    }
}
