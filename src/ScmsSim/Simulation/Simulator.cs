using Microsoft.Extensions.Logging;
using ScmsSim.Scenarios;

namespace ScmsSim.Simulation;

/// <summary>Runs a scenario over the parties.</summary>
internal sealed partial class Simulator(ILogger<Simulator> logger, TimeProvider time)
{
    public RunResult Run(Scenario scenario, EngineKind engineKind, RunContext context)
    {
        LogStarting(scenario.Name, scenario.KeyCount, scenario.Seed, engineKind, context.Threads);
        long start = time.GetTimestamp();
        var engine = context.Clock.Time(KeySteps.EngineSetUp, 1, () => engineKind.Create(scenario.Curve, 2 * scenario.KeyCount));
        var keys = new KeyFlow(scenario, engine, context).Run();
        LogExpanded(keys.Matched, keys.Total, keys.CrossChecked);
        return new(scenario, engineKind, context.Threads, keys, context.Clock.Totals(), time.GetElapsedTime(start).TotalSeconds);
    }

    [LoggerMessage(LogLevel.Information, "Running {Scenario}: {Keys} keys, seed {Seed}, {Engine} engine, {Threads} threads.")]
    private partial void LogStarting(string scenario, long keys, ulong seed, EngineKind engine, int threads);

    [LoggerMessage(LogLevel.Information, "{Matched} of {Total} key pairs match; {CrossChecked} were cross-checked.")]
    private partial void LogExpanded(long matched, long total, long crossChecked);
}
