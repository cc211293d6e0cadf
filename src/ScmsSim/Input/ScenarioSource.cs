using ScmsSim.Output;
using ScmsSim.Simulation;
using ScmsSim.Simulation.Scenarios;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Input;

/// <summary>Finds the scenario that an argument names: a file, else a bundled one, or <c>-</c> for standard input.</summary>
internal sealed class ScenarioSource(Terminal terminal, OutputFiles outputs)
{
    public Scenario Load(string argument)
    {
        if (argument != "-" && !File.Exists(argument))
        {
            if (BundledScenarios.Names.TryParse(argument, out string name) && !argument.Contains('/', StringComparison.Ordinal))
            {
                return BundledScenarios.Load(name);
            }

            if (!Directory.Exists(argument))
            {
                string suggestion = Spelling.Suggestion(Path.GetFileNameWithoutExtension(argument), BundledScenarios.Names.Values);
                throw new InputException(
                    $"'{SafeText.PathOrHidden(argument)}' is neither a file nor a bundled scenario.{suggestion} "
                    + "'scms-sim scenarios' lists those.");
            }
        }

        byte[] bytes = InputFile.ReadAll(argument, terminal);
        if (argument == "-")
        {
            outputs.ProtectPiped(bytes);
        }
        else
        {
            outputs.Protect(argument);
        }

        string source = InputFile.DisplayName(argument);
        return ScenarioReader.Read(TextInput.Decode(bytes, source, terminal.Warn), source);
    }
}
