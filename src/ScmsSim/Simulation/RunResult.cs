using ScmsSim.Measurement;
using ScmsSim.Scenarios;
using ScmsSim.Simulation.Certificates;

namespace ScmsSim.Simulation;

internal sealed record RunResult(
    Scenario Scenario, EngineKind Engine, int Threads, KeyResult Keys, IReadOnlyList<StepTime> Steps, double ElapsedSeconds)
{
    /// <summary>Null where the scenario has no certificates.</summary>
    public CertificateResult? Certificates { get; init; }

    public bool AsExpected =>
        Keys.Mismatched == Scenario.Expect.Mismatched
        && Keys.CrossCheckFailures.Count == 0
        && (Certificates is not { } issued
            || (issued.Rejected == Scenario.Expect.Rejected && issued.Verified == issued.Accepted && issued.Revocation.IsExact));
}
