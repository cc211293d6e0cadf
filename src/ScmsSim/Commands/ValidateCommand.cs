using System.CommandLine;
using ScmsSim.Input;
using ScmsSim.Reports;

namespace ScmsSim.Commands;

internal sealed class ValidateCommand : AppCommand
{
    private readonly Argument<string> _scenario = CommonOptions.Scenario();
    private readonly Option<bool> _json = CommonOptions.Json();

    public ValidateCommand()
        : base("validate", "Check a scenario without running it.", "validate quickstart")
    {
        Add(_scenario);
        Add(_json);
    }

    public override ExitCode Execute(Invocation call)
    {
        var scenario = call.Service<ScenarioSource>().Load(call.Value(_scenario));
        call.Warn(scenario);
        if (call.Value(_json))
        {
            var (devices, keys) = (scenario.Fleet.Count, scenario.KeyCount);
            JsonReport.Write(call.Terminal.Out, new { JsonReport.FormatVersion, Valid = true, scenario.Name, devices, keys });
        }
        else
        {
            call.Terminal.Screen.Line($"{scenario.Name} is valid.", ScreenExtensions.Good);
            foreach (string line in RunSummary.Describe(scenario))
            {
                call.Terminal.Screen.Line(line);
            }
        }

        return ExitCode.AsExpected;
    }
}
