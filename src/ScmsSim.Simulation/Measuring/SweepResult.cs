using ScmsSim.Simulation.Measuring;

namespace ScmsSim.Simulation;

/// <summary>What a sweep found.</summary>
public sealed record SweepResult
{
    internal SweepResult(SweepPlan plan, IReadOnlyList<SweptPoint> points)
    {
        Plan = plan;
        Points = points;
    }

    /// <summary>The scenario that every point started from.</summary>
    public Scenario Scenario => Plan.Scenario;

    /// <summary>Every combination, with the last axis changing fastest.</summary>
    public IReadOnlyList<SweptPoint> Points { get; internal init; }

    /// <summary>Whether every point's run came out as its scenario expects.</summary>
    public bool AsExpected => Points.All(point => point.Run.AsExpected);

    /// <summary>How many samples each time has.</summary>
    public int Rounds => Points[0].Samples.Rounds;

    /// <summary>The scenario's warnings, and reasons to distrust the times.</summary>
    public IReadOnlyList<string> Warnings => [.. WarningsNaming(nameof(SweepOptions.Rounds))];

    internal SweepPlan Plan { get; }

    internal double WarmUpSeconds { get; init; }

    internal IEnumerable<string> WarningsNaming(string roundsOption)
    {
        var ratios = Points.Skip(1).Select(point => Ratio.Of(point.Total, Points[0].Total));
        return Scenario.Warnings.Concat(TimingWarnings.For([.. Points.Select(point => point.Total)], ratios, roundsOption));
    }
}
