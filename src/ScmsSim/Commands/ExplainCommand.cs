using System.CommandLine;
using System.Text;
using ScmsSim.Output;
using ScmsSim.Reports;
using ScmsSim.Reports.Walkthrough;
using ScmsSim.Simulation;
using ScmsSim.Simulation.Running;
using ScmsSim.Simulation.Teaching;

namespace ScmsSim.Commands;

internal sealed class ExplainCommand : AppCommand
{
    private readonly Argument<string> _scenario = CommonOptions.Scenario();
    private readonly Option<string> _device =
        CommonOptions.Text("--device", "name", "The device to follow. Default: a revoked one, or the first.");
    private readonly Option<string> _i = CommonOptions.Text("--i", "n", "The iValue. Default: that of the revocation, or the first.");
    private readonly Option<string> _j = CommonOptions.Text("--j", "n", "The jValue. Default: the first.");
    private readonly Option<string> _kdf = CommonOptions.Kdf("Use this KDF in place of the scenario's.");
    private readonly Option<string> _seed = CommonOptions.Seed();
    private readonly Option<string> _html = CommonOptions.Text("--html", "file", "Write an interactive offline page in place of the text.");
    private readonly Option<bool> _json = CommonOptions.Json();

    public ExplainCommand()
        : base(
            "explain",
            "Follow one key from caterpillar to butterfly, byte by byte.",
            "explain",
            "explain --html walkthrough.html",
            "explain quickstart --device car-2 --i 601 --j 7 --kdf kmac128")
    {
        _scenario.DefaultValueFactory = _ => "revocation";
        Add(_scenario);
        AddAll(_device, _i, _j, _kdf, _seed, _html, _json);
    }

    public override bool UsesEngine => true;

    public override ExitCode Execute(Invocation call)
    {
        var scenario = call.Scenario(call.Value(_scenario), _kdf, _seed);
        var (i, j) = scenario.Indices;
        var focus = Focus.On(
            scenario,
            call.Parse(_device, scenario.Fleet.Get, Focus.DefaultDevice(scenario)),
            (uint?)call.Number(_i, i.From, i.Last),
            (uint?)call.Number(_j, j.From, j.Last));
        var outputs = call.Service<OutputFiles>();
        var page = call.Value(_html) is { } path ? outputs.Create(path, secret: true) : null;
        if (scenario.Purposes.Any(purpose => focus.Device.Group.Pinned(purpose)?.PrivateKey is not null))
        {
            call.Terminal.Warn($"The scenario pins a private key of {focus.Device.Name}, and this output shows it. Share it with care.");
        }

        // Even for a few keys, the fast engine with its smallest table is no slower to start than BouncyCastle.
        var engine = EngineKind.Fast.Create(scenario.Curve, focus.Window.Count);
        var traces = page is null ? [new Tracer(scenario, engine, focus).Trace(focus.Index)] : Tracer.TraceWindow(scenario, engine, focus);
        var explanation = Explanation.Of(
            scenario, focus.Device, traces.First(one => (one.Kdf, one.I, one.J) == (scenario.Kdf.Name, focus.Index.I, focus.Index.J)));
        page?.Write(Encoding.UTF8.GetBytes(WalkthroughPage.Render(explanation, traces)));
        call.Cancellation.ThrowIfCancellationRequested();
        outputs.Commit();
        if (call.Value(_json))
        {
            JsonReport.Write(call.Terminal.Out, explanation);
        }
        else if (page is null)
        {
            new WalkthroughScreen(call.Terminal.Screen).Write(explanation);
        }
        else
        {
            call.Terminal.Screen.Unwrapped($"Wrote {call.Value(_html)}. Open it in a browser; it needs no network.");
        }

        return ExitCode.AsExpected;
    }
}
