using ScmsSim.Simulation;
using ScmsSim.Simulation.Measuring;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Reports.Timing;

/// <summary>What holds on every library, and what depends on it. Only standard KDFs count.</summary>
internal static class LibraryVerdict
{
    public static IEnumerable<string> Conclusions(BenchResult result)
    {
        string[] names =
            [.. BenchMode.Keyed.Ranked(result.Kdfs).Where(entry => entry.Subject.IsStandard).Select(entry => entry.Name)];
        Library[] libraries = [.. result.Libraries.Where(library => names.Count(library.Kdfs.ContainsKey) > 1)];
        if (libraries.Length < 2)
        {
            yield break;
        }

        yield return Fastest(libraries, names);
        Pair[] pairs =
        [
            .. names.SelectMany((first, place) => names.Skip(place + 1).Select(second => new Pair(first, second, libraries)))
                .Where(pair => pair.Ratios.Count > 1),
        ];
        if (pairs.Length > 1)
        {
            yield return Order(pairs);
        }

        // The paper recommends HMAC in place of the IEEE KDF, so that is the gap that people quote.
        var shown = pairs.FirstOrDefault(pair => (pair.First, pair.Second) is ("ieee", "hmac-sha256") or ("hmac-sha256", "ieee"))
            ?? pairs.MaxBy(pair => pair.Spread);
        if (shown is not null)
        {
            yield return Gap(shown);
        }
    }

    private static string Fastest(Library[] libraries, string[] names)
    {
        var winners = libraries.ToLookup(library => Winner(library, names), library => library.Title);
        string Where(IEnumerable<string> titles) => TimingText.List([.. titles]);
        if (winners.Count == 1)
        {
            var all = winners.First();
            return all.Key is { } only
                ? $"On {Where(all)} alike, {only} is the fastest standard KDF."
                : $"No standard KDF is clearly the fastest on {Where(all)}.";
        }

        // A library with no clear winner does not show that the winner changes.
        string depends = winners.Count(winner => winner.Key is not null) > 1 ? " depends on the library" : "";
        string each = string.Join("; ", winners.Select(winner => $"{winner.Key ?? "none clearly"} on {Where(winner)}"));
        return $"The fastest standard KDF{depends}: {each}.";
    }

    private static string? Winner(Library library, string[] names)
    {
        string[] ranked = [.. names.Where(library.Kdfs.ContainsKey).OrderBy(name => library.Kdfs[name].Summary.Median)];
        return Ratio.Of(library.Kdfs[ranked[1]], library.Kdfs[ranked[0]]).Low > 1 ? ranked[0] : null;
    }

    private static string Order(Pair[] pairs)
    {
        // A gap of a few percent changes from run to run, so only a wider one counts as an order.
        const double Gap = 1.1;
        int same = pairs.Count(pair => pair.Ratios.All(one => one.Ratio.Low > Gap) || pair.Ratios.All(one => one.Ratio.High < 1 / Gap));
        string[] turned = [.. pairs
            .Where(pair => pair.Ratios.Any(one => one.Ratio.Low > Gap) && pair.Ratios.Any(one => one.Ratio.High < 1 / Gap))
            .Select(pair => $"{pair.First} against {pair.Second}")];
        return $"Of {pairs.Length} pairs of KDFs, {same} keep their order, by 10% or more, on every library that has both. "
            + (turned.Length == 0 ? "None is reversed so." : $"The library reverses {Format.Names(turned)}.");
    }

    private static string Gap(Pair pair)
    {
        string[] gaps = [.. pair.Ratios.Select(one => $"{TimingText.Times(one.Ratio)} on {one.Library}")];
        string opening = pair.Spread > 1.25 ? "How far apart they are depends on the library" : "The gap is much the same on each";
        return $"{opening}: the time of {pair.Second} against {pair.First} is {TimingText.List(gaps)}.";
    }

    /// <summary>Two KDFs, and how long the second takes against the first on each library that has both.</summary>
    private sealed class Pair(string first, string second, Library[] libraries)
    {
        public string First => first;

        public string Second => second;

        public IReadOnlyList<(string Library, Ratio Ratio)> Ratios { get; } =
        [
            .. libraries.Where(library => library.Kdfs.ContainsKey(first) && library.Kdfs.ContainsKey(second))
                .Select(library => (library.Title, Ratio.Of(library.Kdfs[second], library.Kdfs[first]))),
        ];

        public double Spread => Ratios.Max(one => one.Ratio.Estimate) / Ratios.Min(one => one.Ratio.Estimate);
    }
}
