using ScmsSim.Output;

namespace ScmsSim.Input;

/// <summary>The valid names for one kind of thing. Letter case and punctuation are ignored, so HMAC_SHA256 is hmac-sha256.</summary>
internal sealed class Vocabulary<T>(string kind, IReadOnlyList<T> values, Func<T, string> nameOf, params (string Alias, string Name)[] aliases)
{
    public IReadOnlyList<T> Values => values;

    public IEnumerable<string> Names => values.Select(nameOf);

    public string NameOf(T value) => nameOf(value);

    public T Parse(string text) => TryParse(text, out var value) ? value : throw new InputException(Unknown(text));

    public bool TryParse(string text, out T value)
    {
        string key = Spelling.Fold(text);
        key = aliases.FirstOrDefault(alias => Spelling.Fold(alias.Alias) == key).Name is { } name ? Spelling.Fold(name) : key;
        foreach (var candidate in values)
        {
            if (Spelling.Fold(nameOf(candidate)) == key)
            {
                value = candidate;
                return true;
            }
        }

        value = default!;
        return false;
    }

    public string Unknown(string text) => Spelling.Unknown(kind, text, [.. Names]);

    public override string ToString() => string.Join(", ", Names);
}

internal static class Spelling
{
    private const int LongestName = 64;

    public static string Fold(string text) =>
        text.Length > LongestName ? text : string.Concat(text.Where(char.IsLetterOrDigit)).ToLowerInvariant();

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
