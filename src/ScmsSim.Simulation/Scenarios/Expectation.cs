using ScmsSim.Simulation.Text;

namespace ScmsSim.Simulation.Scenarios;

/// <summary>What a scenario is meant to show. A run that finds anything else is not as expected.</summary>
internal sealed record Expectation(long Mismatched, long Rejected)
{
    private const int DigestLength = 64;

    /// <summary>The rows of the table of links, in its order. An observer with a new id is named here too.</summary>
    public static IReadOnlyList<string> Observers { get; } =
    [
        "eavesdropper", "ra", "aca", "linkageAuthority", "raAndAca", "crlHolder", "bothLas", "acaAndLa", "raAndLa", "raAndBothLas",
        "raAndCrl",
    ];

    /// <summary>In lower-case hex, or null where any will do.</summary>
    public string? Digest { get; init; }

    /// <summary>How many certificates an observer links, for each that the scenario names.</summary>
    public IReadOnlyDictionary<string, long> Linked { get; init; } = new Dictionary<string, long>();

    public static Expectation Read(JsonPlace? place)
    {
        var fields = place?.Fields(ScenarioFile.FieldsOf<ExpectEntry>()) ?? [];
        long Count(string name) => (long?)fields.GetValueOrDefault(name)?.Number(0, ScenarioLimits.MaxKeys) ?? 0;
        return new(Count("mismatched"), Count("rejected"))
        {
            Digest = fields.GetValueOrDefault("digest")?.Text(ParseDigest),
            Linked = ReadLinked(fields.GetValueOrDefault("linked")),
        };
    }

    private static string ParseDigest(string text)
    {
        string hex = text.Trim();
        return hex.Length == DigestLength && hex.All(char.IsAsciiHexDigit)
            ? hex.ToLowerInvariant()
            : throw new InputException($"Expected the {DigestLength} hex digits of a run's digest, not {SafeText.Quote(text)}.");
    }

    private static OrderedDictionary<string, long> ReadLinked(JsonPlace? place)
    {
        var counts = place?.Fields(Observers) ?? [];
        var linked = new OrderedDictionary<string, long>();
        foreach (string observer in Observers.Where(counts.ContainsKey))
        {
            linked.Add(observer, (long)counts[observer].Number(0, ScenarioLimits.MaxCertificates));
        }

        return linked;
    }
}
