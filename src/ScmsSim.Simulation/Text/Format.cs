namespace ScmsSim.Simulation.Text;

/// <summary>Numbers as every report writes them.</summary>
internal static class Format
{
    /// <summary>A time in seconds, to three significant digits in a fitting unit.</summary>
    public static string Duration(double seconds) => seconds switch
    {
        < 999.5e-9 => $"{Significant(seconds * 1e9)} ns",
        < 999.5e-6 => $"{Significant(seconds * 1e6)} µs",
        < 999.5e-3 => $"{Significant(seconds * 1e3)} ms",
        < 120 => $"{Significant(seconds)} s",
        < 7200 => $"{Significant(seconds / 60)} min",
        _ => $"{Significant(seconds / 3600)} h",
    };

    public static string Significant(double value) => value switch
    {
        < 9.995 => $"{value:0.00}",
        < 99.95 => $"{value:0.0}",
        _ => $"{value:N0}",
    };

    public static string Percent(double share) => $"{100 * share:0.0}%";

    /// <summary>"1 device", "2,080 devices".</summary>
    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    public static string Hex(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(bytes);

    /// <summary>"a", "a and b", or for many "a, b, c and 7 more".</summary>
    public static string Names(IReadOnlyList<string> names, int most = 3)
    {
        if (names.Count > most)
        {
            return $"{string.Join(", ", names.Take(most))} and {names.Count - most:N0} more";
        }

        return names.Count < 2 ? string.Concat(names) : $"{string.Join(", ", names.SkipLast(1))} and {names[^1]}";
    }
}
