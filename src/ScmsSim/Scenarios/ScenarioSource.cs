using ScmsSim.Input;
using ScmsSim.Output;

namespace ScmsSim.Scenarios;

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
                    $"'{SafeText.PathOrHidden(argument)}' is neither a file nor a bundled scenario.{suggestion} 'scms-sim scenarios' lists those.");
            }
        }

        byte[] bytes = InputFile.ReadAll(argument, terminal);
        outputs.Protect(argument);
        string source = InputFile.DisplayName(argument);
        return ScenarioReader.Read(TextInput.Decode(bytes, source, terminal.Warn), source);
    }
}

/// <summary>The files of <c>scenarios/</c>, embedded so that the installed tool has them.</summary>
internal static class BundledScenarios
{
    private const string Prefix = "scenarios/";

    public static Vocabulary<string> Names { get; } = new(
        "scenario",
        [.. typeof(BundledScenarios).Assembly.GetManifestResourceNames()
            .Where(resource => resource.StartsWith(Prefix, StringComparison.Ordinal))
            .Select(resource => resource[Prefix.Length..])
            .Order(StringComparer.Ordinal)],
        name => name);

    public static string Text(string name) => EmbeddedText.Read(Prefix + name);

    public static Scenario Load(string name) => ScenarioReader.Read(Text(name), name);
}
