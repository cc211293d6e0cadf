using ScmsSim.Simulation.Observers;
using ScmsSim.Simulation.Scenarios;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Simulation.Results;

/// <summary>Holds what the observers linked against what the scenario expects of them.</summary>
internal static class LinkingVerdicts
{
    /// <summary>A finding for each observer that the scenario names. Those that rightly linked nothing share one.</summary>
    public static IEnumerable<Finding> Findings(Expectation expect, IReadOnlyList<LinkingResult> rows)
    {
        var thwarted = new List<LinkingResult>();
        foreach (var row in rows)
        {
            if (!expect.Linked.TryGetValue(row.Observer, out long expected))
            {
                continue;
            }

            if (row.Linked != expected)
            {
                yield return new(false, $"{Links(row)}, but the scenario expects {expected:N0}.");
            }
            else if (expected > 0)
            {
                yield return new(true, $"{Links(row)}, as the scenario expects.");
            }
            else if (row.Of > 0)
            {
                thwarted.Add(row);
            }
        }

        // A coalition's name has its own "and", so commas alone part them.
        if (thwarted.Count > 0)
        {
            yield return new(true, $"No links, as expected, for: {string.Join(", ", thwarted.Select(row => row.Title))}.");
        }
    }

    private static string Links(LinkingResult row) =>
        $"{Capital(LinkingRemarks.InProse(row))} linked {row.Linked:N0} of {Format.Count(row.Of, "certificate")}"
        + (row.IsLuck ? " by luck" : "");

    private static string Capital(string words) => char.ToUpperInvariant(words[0]) + words[1..];
}
