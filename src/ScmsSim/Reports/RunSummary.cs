using ScmsSim.Simulation;
using ScmsSim.Simulation.Scenarios;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Reports;

/// <summary>A table of text. A heading that starts with &gt; marks a column of numbers.</summary>
internal sealed record TextTable(IReadOnlyList<string> Headings, IReadOnlyList<IReadOnlyList<string>> Rows);

/// <summary>A run in words and tables, for the terminal and the page alike.</summary>
internal static class RunSummary
{
    /// <summary>Two lines: the algorithms, and the size.</summary>
    public static IReadOnlyList<string> Describe(Scenario scenario)
    {
        string certificates = scenario.Certificates == CertificateKind.None
            ? ""
            : $", {Vocabularies.Certificates.NameOf(scenario.Certificates)} certificates";
        string faults = string.Join(", ", scenario.Faults.Select(Vocabularies.Faults.NameOf));
        var (variant, (i, j)) = (Vocabularies.Variants.NameOf(scenario.Variant), scenario.Indices);
        return
        [
            $"{scenario.Kdf.Name} KDF, {scenario.Curve.Name}, {variant} variant{certificates}{(faults == "" ? "" : $", faults: {faults}")}",
            $"{Format.Count(scenario.Fleet.Count, "device")}, i = {i}, j = {j}: {Format.Count(scenario.KeyCount, "key")}",
        ];
    }

    public static TextTable Steps(RunResult result)
    {
        double total = Math.Max(double.Epsilon, result.Steps.Sum(step => step.Seconds));
        return new(
            ["Party", "Step", ">Count", ">Time each", ">Share"],
            [.. result.Steps.Select(step => (string[])
                [step.Party, step.Step, $"{step.Count:N0}", Format.Duration(step.Seconds / step.Count), Format.Percent(
                    step.Seconds / total)])]);
    }

    public static string Speed(RunResult result)
    {
        var (count, unit) = result.Certificates is { } issued ? (issued.Issued, "certificates") : (result.Keys.Total, "keys");
        return $"{Format.Duration(result.ElapsedSeconds)} on {Format.Count(result.Threads, "thread")}, "
            + $"{Vocabularies.Engines.NameOf(result.Engine)} engine: {count / result.ElapsedSeconds:N0} {unit} a second";
    }
}
