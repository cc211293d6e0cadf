using System.CommandLine;
using ScmsSim.Hosting;
using ScmsSim.Input;
using ScmsSim.Measurement;
using ScmsSim.Output;
using ScmsSim.Reports;
using ScmsSim.Scenarios;
using ScmsSim.Simulation;

namespace ScmsSim.Commands;

internal sealed class RunCommand : AppCommand
{
    private readonly Argument<string> _scenario = CommonOptions.Scenario();
    private readonly Option<string> _kdf = CommonOptions.Kdf("Use this KDF in place of the scenario's.");
    private readonly Option<string> _seed = CommonOptions.Seed();
    private readonly Option<string> _engine = CommonOptions.Engine();
    private readonly Option<string> _threads = CommonOptions.Threads();
    private readonly Option<string> _keys = CommonOptions.Text("--keys", "file.csv", "Write every cocoon public key.");
    private readonly Option<bool> _withPrivateKeys = CommonOptions.Flag("--with-private-keys", "Write the private keys too.");
    private readonly Option<bool> _json = CommonOptions.Json();

    public RunCommand()
        : base("run", "Run a scenario, check every key pair and time each step.", "run quickstart", "run quickstart --kdf kmac128 --keys keys.csv")
    {
        Add(_scenario);
        AddAll(_kdf, _seed, _engine, _threads, _keys, _withPrivateKeys, _json);
    }

    public override ExitCode Execute(Invocation call)
    {
        var scenario = call.Service<ScenarioSource>().Load(call.Value(_scenario));
        scenario = scenario with
        {
            Kdf = call.Parse(_kdf, Vocabularies.Kdfs.Parse, scenario.Kdf),
            Seed = call.Number(_seed, 0, ulong.MaxValue) ?? scenario.Seed,
        };
        bool secret = call.Value(_withPrivateKeys);
        if (secret && !call.Has(_keys))
        {
            throw new InputException("--with-private-keys needs somewhere to write them. Add --keys FILE.csv.");
        }

        var (engine, outputs) = (call.Engine(_engine), call.Service<OutputFiles>());
        var context = new RunContext(new StepClock(call.Service<TimeProvider>()), call.Cancellation)
        {
            Threads = call.Threads(_threads),
            MismatchesShown = call.Settings.MismatchesShown,
            Keys = call.Value(_keys) is { } path ? new KeysCsv(outputs.Create(path, secret), secret) : null,
        };
        var result = ProgressBar.While(
            call.Terminal, progress => call.Service<Simulator>().Run(scenario, engine, context with { Progress = progress }));
        outputs.Commit();
        if (call.Value(_json))
        {
            RunJson.Write(call.Terminal.Out, result);
        }
        else
        {
            RunScreen.Write(call.Terminal.Screen, result);
        }

        return result.AsExpected ? ExitCode.AsExpected : ExitCode.CheckFailed;
    }
}
