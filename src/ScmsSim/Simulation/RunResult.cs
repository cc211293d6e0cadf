using ScmsSim.Measurement;
using ScmsSim.Scenarios;

namespace ScmsSim.Simulation;

internal sealed record RunResult(
    Scenario Scenario, EngineKind Engine, int Threads, KeyResult Keys, IReadOnlyList<StepTime> Steps, double ElapsedSeconds)
{
    public bool AsExpected => Keys.Mismatched == Scenario.Expect.Mismatched && Keys.CrossCheckFailures.Count == 0;
}
