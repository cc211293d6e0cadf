using ScmsSim.Simulation;
using ScmsSim.Simulation.Measuring;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Reports.Timing;

/// <summary>A way of calling a function, and how a sentence about it starts.</summary>
internal sealed record BenchMode(string Opening, Func<BenchEntry, TimingSeries> Of)
{
    public static BenchMode Keyed { get; } = new("Keyed", entry => entry.Keyed);

    public static BenchMode WithKeySetup { get; } = new("With key set-up", entry => entry.WithKeySetup);

    public static IReadOnlyList<BenchMode> Both => [Keyed, WithKeySetup];

    /// <summary>Negative where the first is clearly faster, positive where it is clearly slower, and else zero.</summary>
    public int Compare(BenchEntry first, BenchEntry second) =>
        Ratio.Of(Of(first), Of(second)) is { IsClear: true } ratio ? ratio.Estimate.CompareTo(1) : 0;

    /// <summary>Fastest first, but those that no standard defines last.</summary>
    public BenchEntry[] Ranked(IEnumerable<BenchEntry> entries) =>
        [.. entries.OrderBy(entry => !entry.Subject.IsStandard).ThenBy(entry => Of(entry).Summary.Median)];
}

/// <summary>
/// The sentences of <c>bench</c> about BouncyCastle, which the paper used. Each is computed from the samples, whichever way they fall.
/// </summary>
internal static class BenchVerdict
{
    public static IReadOnlyList<string> Conclusions(BenchResult result) =>
    [
        .. BenchMode.Both.Where(_ => result.Kdfs.Count(entry => entry.Subject.IsStandard) > 1)
            .Select(mode => Fastest(result.KdfGroup, mode)),
        .. result.KdfGroup.Paper.Rows.Count > 1 ? [Agreement(result.KdfGroup)] : (string[])[],
        .. result.XorCost is { } cost ? [Xor(result, cost)] : (string[])[],
    ];

    public static string Fastest(BenchGroup group, BenchMode mode)
    {
        var ranked = mode.Ranked(group.Entries.Where(entry => entry.Subject.IsStandard));
        var (first, second) = (ranked[0], ranked[1]);
        string time = TimingText.Median(mode.Of(first));
        return mode.Compare(first, second) < 0
            ? $"{mode.Opening}, {first.Name} is the fastest standard {group.Noun}, at {time} a call. The next, {second.Name}, "
                + $"takes {TimingText.Times(Ratio.Of(mode.Of(second), mode.Of(first)))} as long."
            : $"{mode.Opening}, the fastest standard {group.Noun}s are {first.Name} and {second.Name}, at about {time} a call, "
                + "with no clear difference.";
    }

    public static string Agreement(BenchGroup group)
    {
        string keyed = AgreedPairs(group, BenchMode.Keyed), withKeySetup = AgreedPairs(group, BenchMode.WithKeySetup);
        return keyed == withKeySetup
            ? $"Keyed or not, the ranking agrees with the paper's on {keyed}."
            : $"Keyed, the ranking agrees with the paper's on {keyed}. With key set-up, it agrees on {withKeySetup}.";
    }

    /// <summary>The paper's algorithms, fastest first: as it ranks them, and as each way of calling them does here.</summary>
    public static IEnumerable<Fact> Rankings(BenchGroup group)
    {
        yield return new("The paper", Chain(group.Paper.Ranked, row => row.Name, (a, b) => a.Median < b.Median));
        BenchEntry[] entries = [.. group.Paper.Rows.Select(row => group[row.Name])];
        foreach (var mode in BenchMode.Both)
        {
            yield return new(mode.Opening, Chain(mode.Ranked(entries), entry => entry.Name, (a, b) => mode.Compare(a, b) < 0));
        }

        if (entries.All(entry => entry.Cold is not null))
        {
            var byMedian = entries.OrderBy(entry => entry.Cold!.Summary.Median);
            yield return new("Cold, one run", string.Join(", ", byMedian.Select(entry => entry.Name)));
        }
    }

    public static string Xor(BenchResult result, Ratio cost) =>
        $"With its XOR, ieee takes {TimingText.Times(cost)} as long as without ({TimingText.Median(result.WithXor)} against "
        + $"{TimingText.Median(result.WithoutXor!)}){(cost.IsClear ? "" : ": no clear difference")}.";

    /// <summary>Takes the paper's algorithms two at a time, and names the pairs that fall the same way here.</summary>
    private static string AgreedPairs(BenchGroup group, BenchMode mode)
    {
        var rows = group.Paper.Ranked;
        var pairs = rows.SelectMany((first, place) => rows.Skip(place + 1).Select(second => (first, second))).ToArray();
        string[] agreed = [.. pairs
            .Where(pair => mode.Compare(group[pair.first.Name], group[pair.second.Name])
                == pair.first.Median.CompareTo(pair.second.Median))
            .Select(pair => $"{pair.first.Name} {Sign(pair.first.Median < pair.second.Median)} {pair.second.Name}")];
        string all = $"its {Format.Count(pairs.Length, "pair")} of {group.Noun}s";
        return agreed.Length == 0 ? $"none of {all}"
            : agreed.Length == pairs.Length ? $"all {all}"
            : $"{agreed.Length} of {all}: {TimingText.List(agreed)}";
    }

    private static string Chain<T>(T[] ranked, Func<T, string> name, Func<T, T, bool> isFaster) =>
        name(ranked[0]) + string.Concat(ranked.Zip(
            ranked.Skip(1), (first, second) => $" {Sign(isFaster(first, second))} {name(second)}"));

    private static string Sign(bool isFaster) => isFaster ? "<" : "≈";
}
