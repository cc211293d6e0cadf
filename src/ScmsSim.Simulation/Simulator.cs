using ScmsSim.Crypto.Curves;
using ScmsSim.Simulation.Flows;
using ScmsSim.Simulation.Scheduling;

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
        var context = new RunContext(StepClock.For(scenario, TimeProvider.System), cancellation)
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
        var engine = context.Clock.Time(KeySteps.EngineSetUp, 1, () => engineKind.For(scenario));
        return Run(scenario, engine, context) with { Engine = engineKind, ElapsedSeconds = time.GetElapsedTime(start).TotalSeconds };
    }

    internal static RunResult Run(Scenario scenario, ICurveEngine engine, RunContext context)
    {
        bool hasCertificates = scenario.Certificates != CertificateKind.None;
        if (hasCertificates && context.IsTimed)
        {
            using var timing = context.Clock.Time(KeySteps.EngineSetUp, 0);
            Rehearsal.Run(scenario, engine, context.Cancellation);
        }

        var keys = new KeyRun(scenario, engine, context).Run();
        var certificates = hasCertificates ? new CertificateRun(scenario, engine, context).Run() : null;
        return new(scenario, keys) { Threads = context.Threads, Certificates = certificates, Steps = context.Clock.Totals() };
    }
}
