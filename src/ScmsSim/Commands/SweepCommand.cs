using System.CommandLine;
using ScmsSim.Measurement;
using ScmsSim.Reports.Timing;
using ScmsSim.Simulation;

namespace ScmsSim.Commands;

internal sealed class SweepCommand : AppCommand
{
    private readonly Argument<string> _scenario = CommonOptions.Scenario();

    private readonly Option<string[]> _vary = new("--vary")
    {
        HelpName = "field=a,b,c",
        Description = $"A field and its values; up to {SweepPlan.MostAxes} times. The fields are {SweepField.All}.",
        Required = true,
    };

    private readonly Option<string> _rounds = CommonOptions.Rounds("point");
    private readonly Option<string> _seed = CommonOptions.Seed();
    private readonly Option<string> _engine = CommonOptions.Engine();
    private readonly TimingOutput _output = new();

    public SweepCommand()
        : base(
            "sweep",
            "Vary a scenario, and get each party's time and each message's bytes.",
            "sweep pseudonyms --vary variant=original,unified,compactUnified",
            "sweep quickstart --vary endEntities=10,100,1000 --vary kdf=ieee,hmac-sha256 --svg plots")
    {
        Add(_scenario);
        AddAll([_vary, _rounds, _seed, _engine, .. _output.Options]);
    }

    public override ExitCode Execute(Invocation call)
    {
        var scenario = call.Scenario(call.Value(_scenario), _seed);
        var engine = call.Engine(_engine);
        var plan = InputException.At(_vary.Name, () => SweepPlan.Parse(scenario, engine, call.Value(_vary)!));
        if (call.Has(_engine) && plan.Axes.Any(axis => axis.Field == SweepField.Engine))
        {
            throw new InputException("--engine and --vary engine=… both choose the engine. Give one.");
        }

        int? rounds = call.Rounds(_rounds);
        var write = _output.Open(call);
        var sweep = new Sweep(plan, call.Service<TimeProvider>()) { Rounds = rounds, Threads = call.DefaultThreads() };
        var result = call.WithProgress(progress => sweep.Run(new(progress), call.Cancellation));
        var report = SweepReport.Describe(result);
        write(report, TimingJson.Of(result, report), SweepReport.Series(result), Exports.Of(result));
        return result.AsExpected ? ExitCode.AsExpected : ExitCode.CheckFailed;
    }
}
