using ScmsSim.Crypto.Curves;
using ScmsSim.Simulation;
using ScmsSim.Simulation.Running;
using ScmsSim.Simulation.Scenarios;

namespace ScmsSim.Tests.Certificates;

/// <summary>A scenario's first two devices, taken through one pool, for tests that look at the messages.</summary>
internal sealed class Provisioned
{
    public Provisioned(string text)
    {
        Scenario = ScenarioReader.Read(text, "test");
        Engine = new FastEngine(Scenario.Curve, 1);
        Deployment = new(Scenario, Engine, new StepClock(TimeProvider.System));
        Members = Deployment.Enrol(0, 2);
        Pool = Deployment.Provision([.. Members.Select(member => (member, new IndexRun(Scenario.Indices, 0, 2)))]);
    }

    public Scenario Scenario { get; }

    public ICurveEngine Engine { get; }

    public Deployment Deployment { get; }

    public Member[] Members { get; }

    public PoolTranscript Pool { get; }
}
