using ScmsSim.Scenarios;
using ScmsSim.Simulation;

namespace ScmsSim.Reports;

/// <summary>A table of text. A heading that starts with &gt; marks a column of numbers.</summary>
internal sealed record TextTable(IReadOnlyList<string> Headings, IReadOnlyList<IReadOnlyList<string>> Rows);

/// <summary>A statement about a run, and whether the scenario expected it.</summary>
internal sealed record Finding(bool AsExpected, string Text);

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

    /// <summary>What was checked and how it came out. A run passes when every finding is as expected.</summary>
    public static IEnumerable<Finding> Findings(RunResult result)
    {
        var (keys, expected) = (result.Keys, result.Scenario.Expect);
        yield return Counted(
            keys.Mismatched,
            expected.Mismatched,
            keys.Total == 1 ? "The key pair matches" : $"All {keys.Total:N0} key pairs match",
            $"{keys.Mismatched:N0} of {Format.Count(keys.Total, "key pair")} mismatched");
        yield return keys.CrossCheckFailures is [var first, ..]
            ? new(false, $"The engine disagrees with BouncyCastle on {Name(first)}. This is a bug; use --engine bouncycastle.")
            : new(true, $"BouncyCastle recomputed a sample of {keys.CrossChecked:N0} and agrees.");
        if (result.Certificates is not { } issued)
        {
            yield break;
        }

        yield return Counted(
            issued.Rejected,
            expected.Rejected,
            $"Devices accepted {Format.Count(issued.Accepted, "certificate")} and rejected none",
            $"Devices rejected {issued.Rejected:N0} of {Format.Count(issued.Issued, "certificate")}");
        if (issued.Accepted > 0)
        {
            yield return new(
                issued.Verified == issued.Accepted,
                $"A receiver verified {issued.Verified:N0} of {Format.Count(issued.Accepted, "safety message")} up to the root.");
        }

        if (result.Scenario.Revocations.Count > 0)
        {
            var (devices, flagged, missed, wrong) = issued.Revocation;
            yield return new(
                issued.Revocation.IsExact,
                $"Revoking {Format.Count(devices, "device")} flagged {Format.Count(flagged, "pseudonym")}: {missed:N0} missed, {wrong:N0} wrongly.");
        }
    }

    /// <summary>"car-1, signing key i = 600, j = 0".</summary>
    public static string Name(KeyPairResult pair) =>
        $"{pair.Owner.Device.Name}, {Vocabularies.Purposes.NameOf(pair.Purpose)} key i = {pair.Index.I}, j = {pair.Index.J}";

    public static string Cause(KeyPairResult pair, Scenario scenario) => pair switch
    {
        { IsZero: true } => "the cocoon key is zero",
        _ when pair.Owner.Kdf != scenario.Kdf => $"it uses {pair.Owner.Kdf.Name}, the RA {scenario.Kdf.Name}",
        _ => "the keys differ",
    };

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

    private static Finding Counted(long failures, long expected, string none, string some) => (failures, failures == expected) switch
    {
        (0, true) => new(true, $"{none}."),
        (0, false) => new(false, $"{none}, but the scenario expects {expected:N0} to fail."),
        (_, true) => new(true, $"{some}, as the scenario expects."),
        (_, false) => new(false, $"{some}, but the scenario expects {expected:N0}."),
    };
}
