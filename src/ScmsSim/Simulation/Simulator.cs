using Microsoft.Extensions.Logging;
using ScmsSim.Crypto.Curves;
using ScmsSim.Measurement;
using ScmsSim.Scenarios;
using ScmsSim.Simulation.Certificates;

namespace ScmsSim.Simulation;

/// <summary>Runs a scenario over the parties.</summary>
internal sealed partial class Simulator(ILogger<Simulator> logger, TimeProvider time)
{
    public RunResult Run(Scenario scenario, EngineKind engineKind, RunContext context)
    {
        LogStarting(scenario.Name, scenario.KeyCount, scenario.Seed, engineKind, context.Threads);
        long start = time.GetTimestamp();
        var engine = context.Clock.Time(KeySteps.EngineSetUp, 1, () => SetUp(scenario, engineKind));
        var keys = new KeyFlow(scenario, engine, context).Run();
        LogExpanded(keys.Matched, keys.Total, keys.CrossChecked);
        var certificates = scenario.Certificates == CertificateKind.None ? null : new CertificateFlow(scenario, engine, context).Run();
        return new(scenario, engineKind, context.Threads, keys, context.Clock.Totals(), time.GetElapsedTime(start).TotalSeconds)
        {
            Certificates = certificates,
        };
    }

    /// <summary>Builds the engine and rehearses one key, so that loading and compiling code is not billed to the first step.</summary>
    private ICurveEngine SetUp(Scenario scenario, EngineKind kind)
    {
        var engine = kind.Create(scenario.Curve, (scenario.Certificates == CertificateKind.None ? 2 : 10) * scenario.KeyCount);
        new KeyBatch(scenario, engine, capacity: 1).Run(0, 1, new StepClock(time));
        return engine;
    }

    [LoggerMessage(LogLevel.Information, "Running {Scenario}: {Keys} keys, seed {Seed}, {Engine} engine, {Threads} threads.")]
    private partial void LogStarting(string scenario, long keys, ulong seed, EngineKind engine, int threads);

    [LoggerMessage(LogLevel.Information, "{Matched} of {Total} key pairs match; {CrossChecked} were cross-checked.")]
    private partial void LogExpanded(long matched, long total, long crossChecked);
}
