using ScmsSim.Measurement;
using ScmsSim.Reports.Charts;
using ScmsSim.Simulation;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Reports;

/// <summary>What a report says, verdict first, before it becomes a screen, Markdown or a page. All of it is plain text.</summary>
/// <param name="Title">The heading.</param>
/// <param name="About">A few lines on what ran.</param>
internal sealed record ReportDocument(string Title, IReadOnlyList<string> About)
{
    /// <summary>Checks that passed or failed.</summary>
    public IReadOnlyList<Finding> Findings { get; init; } = [];

    /// <summary>What the measurements show.</summary>
    public IReadOnlyList<string> Conclusions { get; init; } = [];

    /// <summary>Reasons to distrust the measurements, each with a remedy.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public required IReadOnlyList<ReportSection> Sections { get; init; }
}

internal sealed record ReportSection(string Title, TextTable? Table = null)
{
    public IReadOnlyList<Fact> Facts { get; init; } = [];

    public IReadOnlyList<string> Notes { get; init; } = [];

    public IReadOnlyList<Chart> Charts { get; init; } = [];

    /// <summary>Detail is left off the terminal, whose view is short.</summary>
    public bool IsDetail { get; init; }

    public static ReportSection Environment(EnvironmentInfo environment) => new("Environment")
    {
        IsDetail = true,
        Facts =
        [
            new("Processor", $"{environment.Processor}, {environment.Architecture}, {Format.Count(environment.Cores, "core")}"),
            new("Instructions", $"AES: {(environment.AesInstructions ? "available" : "not available")}; vectors: {environment.Vectors}"),
            new("System", environment.Os),
            new("Software", $"scms-sim {environment.Version} ({(environment.DebugBuild ? "Debug" : "Release")}), "
                + $"{environment.Runtime}, BouncyCastle {environment.BouncyCastle}"),
        ],
    };
}

internal sealed record Fact(string Name, string Value);
