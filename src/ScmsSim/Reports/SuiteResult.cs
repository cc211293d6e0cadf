using ScmsSim.Simulation;
using ScmsSim.Simulation.Results;

namespace ScmsSim.Reports;

/// <summary>What became of one file of a suite.</summary>
internal abstract record SuiteEntry(string File)
{
    /// <summary>It was not a valid scenario, and did not run.</summary>
    internal sealed record Bad(string File, string Error) : SuiteEntry(File);

    /// <summary>It ran, and wrote its files to a folder if it was asked to.</summary>
    internal sealed record Ran(string File, RunResult Result, string? Folder = null) : SuiteEntry(File)
    {
        /// <summary>The findings that the scenario did not expect.</summary>
        public IReadOnlyList<string> Failures => [.. Result.Findings.Where(finding => !finding.AsExpected).Select(finding => finding.Text)];

        /// <summary>What helps to find the cause of a failure, and to repeat it.</summary>
        public IReadOnlyList<string> Clues =>
        [
            .. Result.Keys.FirstMismatches.Take(1).Select(pair => $"The first mismatch is {pair}: {pair.Cause}."),
            .. (Result.Certificates is { } issued ? CertificateRemarks.Rejections(issued) : []).Select(reason => $"Rejected: {reason}"),
            $"Repeat with --seed {Result.Scenario.Seed}.",
        ];
    }
}

/// <summary>Several scenarios that ran in one command.</summary>
internal sealed record SuiteResult(IReadOnlyList<SuiteEntry> Entries)
{
    public int BadFiles => Entries.OfType<SuiteEntry.Bad>().Count();

    public int Failed => Entries.OfType<SuiteEntry.Ran>().Count(ran => !ran.Result.AsExpected);

    public int Passed => Entries.Count - BadFiles - Failed;

    public bool AsExpected => Passed == Entries.Count;

    /// <summary>The runs' wall time, with their warm-up.</summary>
    public double Seconds => Entries.OfType<SuiteEntry.Ran>().Sum(ran => ran.Result.ElapsedSeconds);
}
