
namespace ScmsSim.Simulation.Text;

/// <summary>The valid names for one kind of thing. Letter case and punctuation are ignored, so HMAC_SHA256 is hmac-sha256.</summary>
internal sealed class Vocabulary<T>(
    string kind, IReadOnlyList<T> values, Func<T, string> nameOf, params (string Alias, string Name)[] aliases)
{
    private readonly Dictionary<string, T> _byFoldedName = values
        .SelectMany(value => aliases.Where(alias => alias.Name == nameOf(value)).Select(alias => alias.Alias).Prepend(nameOf(value))
            .Select(name => (Key: Spelling.Fold(name), Value: value)))
        .DistinctBy(entry => entry.Key)
        .ToDictionary();

    /// <summary>Names that are real but do not fit here, each with the reason.</summary>
    public IReadOnlyList<(string Name, string Reason)> Misfits { get; init; } = [];

    public IReadOnlyList<T> Values => values;

    public IEnumerable<string> Names => values.Select(nameOf);

    public string NameOf(T value) => nameOf(value);

    public T Parse(string text) => TryParse(text, out var value) ? value : throw new InputException(Unknown(text));

    public bool TryParse(string text, out T value) => _byFoldedName.TryGetValue(Spelling.Fold(text), out value!);

    public string Unknown(string text) =>
        Misfits.FirstOrDefault(misfit => Spelling.Fold(misfit.Name) == Spelling.Fold(text)).Reason
        ?? Spelling.Unknown(kind, text, [.. Names]);

    public override string ToString() => string.Join(", ", Names);
}

internal static class Spelling
{
    private const int LongestName = 64;

    public static string Fold(string text)
    {
        if (text.Length > LongestName)
        {
            return text;
        }

        Span<char> folded = stackalloc char[LongestName];
        int length = 0;
        foreach (char c in text)
        {
            folded[length] = char.ToLowerInvariant(c);
            length += char.IsLetterOrDigit(c) ? 1 : 0;
        }

        return new(folded[..length]);
    }

    /// <summary>"Unknown KDF 'ieeee'. Did you mean 'ieee'? Valid: …"</summary>
    public static string Unknown(string kind, string text, IReadOnlyList<string> names) =>
        $"Unknown {kind} {SafeText.Quote(text)}.{Suggestion(text, names)} Valid: {string.Join(", ", names)}.";

    /// <summary>" Did you mean 'x'?" for the nearest name, or nothing where none is near.</summary>
    public static string Suggestion(string text, IEnumerable<string> names)
    {
        string key = Fold(text);
        if (key.Length is 0 or > LongestName)
        {
            return "";
        }

        string? nearest = names
            .Select(name => (Name: name, Key: Fold(name), Distance: Fastenshtein.Levenshtein.Distance(key, Fold(name))))
            .Where(near => near.Distance <= Math.Max(2, near.Key.Length / 3) || near.Key.StartsWith(key, StringComparison.Ordinal))
            .OrderBy(near => near.Distance)
            .Select(near => near.Name)
            .FirstOrDefault();
        return nearest is null ? "" : $" Did you mean '{nearest}'?";
    }
}
