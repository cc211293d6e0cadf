using System.CommandLine;
using System.Globalization;
using System.Text;
using ScmsSim.Output;
using ScmsSim.Reports;
using ScmsSim.Reports.Walkthrough;
using ScmsSim.Simulation;
using ScmsSim.Simulation.Scheduling;
using ScmsSim.Simulation.Teaching;
using ScmsSim.Simulation.Text;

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
    private readonly Option<string> _step = CommonOptions.Text("--step", "n", "Show only this step, or a range such as 3-6.");
    private readonly Option<string> _html = CommonOptions.Text("--html", "file", "Write an interactive offline page in place of the text.");
    private readonly Option<bool> _json = CommonOptions.Json();

    public ExplainCommand()
        : base(
            "explain",
            "Follow one key from caterpillar to butterfly, byte by byte.",
            "explain --step 1",
            "explain --html walkthrough.html",
            "explain quickstart --device car-2 --i 601 --j 7 --kdf kmac128")
    {
        _scenario.DefaultValueFactory = _ => "revocation";
        Add(_scenario);
        AddAll(_device, _i, _j, _kdf, _seed, _step, _html, _json);
    }

    public override bool UsesEngine => true;

    public override ExitCode Execute(Invocation call)
    {
        if (call.Has(_step) && call.Has(_html))
        {
            throw new InputException("--step is for the terminal and for JSON. The page has every step.");
        }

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
        int total = explanation.Steps.Count;
        var (first, last) = call.Parse(_step, text => ParseSteps(text, total), (1, total));
        page?.Write(Encoding.UTF8.GetBytes(WalkthroughPage.Render(PageData.Of(explanation, focus, traces))));
        explanation = explanation with { Steps = [.. explanation.Steps.Take((first - 1)..last)] };
        call.Cancellation.ThrowIfCancellationRequested();
        outputs.Commit();
        if (call.Value(_json))
        {
            JsonReport.Write(call.Terminal.Out, explanation);
        }
        else if (page is null)
        {
            new WalkthroughScreen(call.Terminal.Screen).Write(explanation, total);
        }
        else
        {
            call.Terminal.Screen.Unwrapped($"Wrote {call.Value(_html)}. Open it in a browser; it needs no network.");
        }

        return ExitCode.AsExpected;
    }

    private static (int First, int Last) ParseSteps(string text, int total)
    {
        int[] ends = [.. text.Split('-', '–').Select(end => int.TryParse(end, CultureInfo.InvariantCulture, out int number) ? number : 0)];
        return ends.Length <= 2 && ends[0] >= 1 && ends[0] <= ends[^1] && ends[^1] <= total
            ? (ends[0], ends[^1])
            : throw new InputException($"Expected a step from 1 to {total}, or a range such as 3-6, not {SafeText.Quote(text)}.");
    }
}
