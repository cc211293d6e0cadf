using ScmsSim.Output;
using ScmsSim.Simulation;
using ScmsSim.Simulation.Scenarios;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Input;

/// <summary>Finds the scenario that an argument names: a file, else a bundled one, or <c>-</c> for standard input.</summary>
internal sealed class ScenarioSource(Terminal terminal, OutputFiles outputs)
{
    /// <summary>A bundled scenario comes before a folder of its name, which may be an earlier run's output.</summary>
    public static bool IsFolder(string argument) => argument != "-" && Directory.Exists(argument) && BundledName(argument) is null;

    /// <summary>The scenarios that several arguments name, each once and in the order of their names.</summary>
    public static string[] List(IEnumerable<string> arguments) =>
    [
        .. arguments.SelectMany(argument => IsFolder(argument) ? FilesIn(argument) : [argument])
            .Order(StringComparer.Ordinal)
            .DistinctBy(argument => File.Exists(argument) ? Path.GetFullPath(argument) : argument),
    ];

    public Scenario Load(string argument)
    {
        if (argument != "-" && !File.Exists(argument))
        {
            if (BundledName(argument) is { } name)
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

        // Even a file that cannot be read must not be replaced by the report that says so.
        if (argument != "-")
        {
            outputs.Protect(argument);
        }

        byte[] bytes = InputFile.ReadAll(argument, terminal);
        if (argument == "-")
        {
            outputs.ProtectPiped(bytes);
        }

        string source = InputFile.DisplayName(argument);
        return ScenarioReader.Read(TextInput.Decode(bytes, source, terminal.Warn), source);
    }

    private static string? BundledName(string argument) =>
        !argument.Contains('/', StringComparison.Ordinal) && BundledScenarios.Names.TryParse(argument, out string name) ? name : null;

    /// <summary>Not those of its subfolders, and not hidden files.</summary>
    private static string[] FilesIn(string folder)
    {
        string[] files;
        try
        {
            files = [.. Directory.EnumerateFiles(folder, "*", new EnumerationOptions { IgnoreInaccessible = false }).Where(IsScenario)];
        }
        catch (Exception error) when (FileErrors.Covers(error))
        {
            throw new InputException($"Cannot read '{folder}': {FileErrors.Describe(error, "")}");
        }

        return files.Length > 0 ? files : throw new InputException($"The folder '{folder}' holds no scenario, that is, no .json file.");
    }

    /// <summary>The tool's settings and the editors' schema are JSON too, and often lie beside scenarios.</summary>
    private static bool IsScenario(string path)
    {
        string name = Path.GetFileName(path).ToLowerInvariant();
        return Path.GetExtension(name) is ".json" or ".jsonc" && name is not ("appsettings.json" or "scenario.schema.json");
    }
}
