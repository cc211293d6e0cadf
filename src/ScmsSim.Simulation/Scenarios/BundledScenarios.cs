using ScmsSim.Simulation.Text;

namespace ScmsSim.Simulation.Scenarios;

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

    public static string Text(string name) => EmbeddedText.Read(typeof(BundledScenarios).Assembly, Prefix + name);

    public static Scenario Load(string name) => ScenarioReader.Read(Text(name), name);
}
