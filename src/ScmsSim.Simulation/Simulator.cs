using ScmsSim.Crypto.Curves;
using ScmsSim.Simulation.Running;

namespace ScmsSim.Simulation;

/// <summary>Runs scenarios. It touches no file and no console, and runs may go on side by side.</summary>
public static class Simulator
{
    /// <summary>Expands and checks every key, and then takes each on to a certificate if the scenario has them.</summary>
    /// <param name="scenario">What to simulate.</param>
    /// <param name="options">How to run it. By default that is on the fast engine and the caller's thread alone.</param>
    /// <param name="cancellation">Stops the run after the batches that are under way.</param>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public static RunResult Run(Scenario scenario, RunOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        options ??= new();
        var context = new RunContext(new StepClock(TimeProvider.System), cancellation)
        {
            Threads = options.Threads,
            Progress = new(options.Progress),
        };
        return Run(scenario, options.Engine, context);
    }

    internal static RunResult Run(Scenario scenario, EngineKind engineKind, RunContext context)
    {
        var time = context.Clock.Source;
        long start = time.GetTimestamp();
        var engine = context.Clock.Time(KeySteps.EngineSetUp, 1, () => SetUp(scenario, engineKind));
        var keys = new KeyFlow(scenario, engine, context).Run();
        var certificates = scenario.Certificates == CertificateKind.None ? null : new CertificateFlow(scenario, engine, context).Run();
        return new(scenario, keys)
        {
            Engine = engineKind,
            Threads = context.Threads,
            Certificates = certificates,
            Steps = context.Clock.Totals(),
            ElapsedSeconds = time.GetElapsedTime(start).TotalSeconds,
        };
    }

    /// <summary>Builds the engine and rehearses one key, so that loading and compiling code is not billed to the first step.</summary>
    private static ICurveEngine SetUp(Scenario scenario, EngineKind kind)
    {
        var engine = kind.Create(scenario.Curve, (scenario.Certificates == CertificateKind.None ? 2 : 10) * scenario.KeyCount);
        new KeyBatch(scenario, engine, capacity: 1).Run(0, 1, new StepClock(TimeProvider.System));
        return engine;
    }
}
