using ScmsSim.Crypto.Curves;
using ScmsSim.Simulation;
using ScmsSim.Simulation.Flows;
using ScmsSim.Simulation.KeyTypes;
using ScmsSim.Simulation.Scenarios;
using ScmsSim.Simulation.Scheduling;

namespace ScmsSim.Tests.Certificates;

/// <summary>One certificate's journey in a scenario, for tests that look at the messages.</summary>
internal sealed class Provisioned
{
    public Provisioned(string text)
    {
        Scenario = ScenarioReader.Read(text, "test");
        Deployment = new(Scenario, new CurveKeys(new FastEngine(Scenario.Curve, 1)), new StepClock(TimeProvider.System));
        var pool = Deployment.Mix(Deployment.Enrol(0, 2), new IndexRun(Scenario.Indices, 0, 2));
        Journey = Deployment.Provision(pool).Journeys[0];
    }

    public Scenario Scenario { get; }

    public Deployment Deployment { get; }

    public Journey Journey { get; }
}
