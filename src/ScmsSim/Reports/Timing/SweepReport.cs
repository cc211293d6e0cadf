using ScmsSim.Measurement;
using ScmsSim.Reports.Charts;
using ScmsSim.Simulation;
using ScmsSim.Simulation.Flows;
using ScmsSim.Simulation.Measuring;
using ScmsSim.Simulation.Running;
using ScmsSim.Simulation.Scenarios;
using ScmsSim.Simulation.Text;
using static ScmsSim.Reports.Timing.TimingText;

namespace ScmsSim.Reports.Timing;

/// <summary>What <c>sweep</c> says, for the terminal, Markdown and the page alike.</summary>
internal static class SweepReport
{
    public const string AllParties = "all parties", ReadingCrls = "receiver reading CRLs";

    private const int FailuresShown = 5;

    /// <summary>The others do little, and are left off the terminal.</summary>
    private static readonly string[] MainParties = [AllParties, KeySteps.EndEntity, KeySteps.Ra, "ACA", "receiver", ReadingCrls];

    private static readonly (string, string) ReadCrl = (CertificateSteps.ReadCrl.Party, CertificateSteps.ReadCrl.Name);

    public static ReportDocument Describe(SweepResult result, EnvironmentInfo environment) => new(
        $"Sweep: {result.Scenario.Name}", [.. About(result)])
    {
        Findings = [.. Findings(result)],
        Conclusions = [.. Conclusions(result)],
        Warnings = environment.WarningsWith(result.WarningsNaming("--rounds")),
        Sections =
        [
            .. Parties(result).Select(party => TimeOf(result, party)),
            .. Bytes(result),
            new("All statistics", Statistics(Series(result).Select(one => (one.Label, one.Series)), "Runs")) { IsDetail = true },
            Method(result),
            ReportSection.Environment(environment),
        ],
    };

    public static IEnumerable<NamedSeries> Series(SweepResult result) =>
        from point in result.Points
        from party in point.PartyTimes
        select new NamedSeries(
            "point", result.Plan.Describe(point.Point).Replace(",", "", StringComparison.Ordinal), party.Key, party.Value);

    /// <summary>Those that work at any point; the receiver's work on CRLs, which its other work would hide; and all together.</summary>
    public static string[] Parties(SweepResult result) =>
    [
        .. result.Points.SelectMany(point => point.PartyTimes.Keys).Append(ReadingCrls).Append(AllParties).Distinct()
            .Where(party => result.Points.Any(point => TimeOf(point, party) is not null))
            .OrderBy(party => party == AllParties).ThenBy(party => (uint)Array.IndexOf(MainParties, party)),
    ];

    public static string[] Messages(SweepResult result) =>
        [.. result.Points.SelectMany(point => point.Messages).Select(total => total.Name).Distinct()];

    public static TimingSeries? TimeOf(SweptPoint point, string party) => party switch
    {
        AllParties => point.Total,
        ReadingCrls => point.Samples.Steps.Contains(ReadCrl) ? point.Samples.OfStep(ReadCrl) : null,
        _ => point.PartyTimes.GetValueOrDefault(party),
    };

    public static MessageTotal? Sent(SweptPoint point, string message) => point.Messages.FirstOrDefault(total => total.Name == message);

    private static IEnumerable<string> About(SweepResult result)
    {
        var plan = result.Plan;
        foreach (string line in RunSummary.Describe(plan.Scenario))
        {
            yield return line;
        }

        yield return $"{Vocabularies.Engines.NameOf(plan.Engine)} engine, seed {plan.Scenario.Seed}. "
            + $"From there, {Format.Count(plan.Points.Count, "point")} of {List([.. plan.Axes.Select(axis => axis.Name)])}.";
        if (plan.LeavesOut)
        {
            yield return "The points without certificates leave out faults and revocations.";
        }

        foreach (var point in result.Points.Where(point => point.OneInputAtATime).DistinctBy(point => point.Point.Engine))
        {
            yield return OneAtATime(point.Point.Engine, point.WithoutKernel);
        }
    }

    private static IEnumerable<Finding> Findings(SweepResult result)
    {
        var failed = result.Points.Where(point => !point.Run.AsExpected).ToList();
        if (failed.Count == 0)
        {
            yield return new(true, result.Points.Count == 1
                ? "The point passes every check of a run."
                : $"All {result.Points.Count:N0} points pass every check of a run.");
        }

        foreach (var point in failed.Take(FailuresShown))
        {
            yield return new(false, $"With {result.Plan.Describe(point.Point)}: {point.Run.Findings.First(one => !one.AsExpected).Text}");
        }

        if (failed.Count > FailuresShown)
        {
            yield return new(false, $"{failed.Count - FailuresShown:N0} more points fail. --json marks each.");
        }
    }

    private static IEnumerable<string> Conclusions(SweepResult result)
    {
        foreach (string party in Parties(result).Intersect(MainParties))
        {
            SweptPoint[] ranked =
                [.. result.Points.Where(point => TimeOf(point, party) is not null).OrderBy(point => TimeOf(point, party)!.Summary.Median)];
            if (ranked is not [var least, .., var most])
            {
                continue;
            }

            TimingSeries shortest = TimeOf(least, party)!, longest = TimeOf(most, party)!;
            var ratio = Ratio.Of(longest, shortest);
            string who = party == AllParties ? "All parties together take" : $"The {party} takes";

            // The two extremes of many points always differ a little, so a narrow gap does not count.
            const double Gap = 1.05;
            if (ratio.Low > Gap)
            {
                yield return
                    $"{who} {Times(ratio)} as long with {result.Plan.Describe(most.Point)} as with {result.Plan.Describe(least.Point)}.";
            }
            else if (longest.Summary.Median > Gap * shortest.Summary.Median)
            {
                yield return $"{who} {Median(shortest)} to {Median(longest)}, with no clear difference of 5% or more between those two.";
            }
            else
            {
                yield return $"{who} about {Median(shortest)}, with no clear difference of 5% or more between points.";
            }
        }
    }

    private static ReportSection TimeOf(SweepResult result, string party)
    {
        var first = result.Points.First(point => TimeOf(point, party) is not null);
        string Against(SweptPoint point) => TimeOf(point, party) is { } time
            ? Cell(ReferenceEquals(point, first) ? null : Ratio.Of(time, TimeOf(first, party)!))
            : "–";
        var table = Table(result, [">Time", ">vs the first"], point => [WithInterval(TimeOf(point, party)), Against(point)]);
        string whose = party == AllParties ? party : $"the {party}";
        return new($"Time of {whose}", table)
        {
            IsDetail = !MainParties.Contains(party),
            Notes = party == AllParties
                ? [$"Each time is for the whole scenario, on one thread, from {result.Rounds:N0} rounds. {IntervalKey} {RatioKey}"]
                : [],
            Charts = SweepCharts.Of(
                result,
                $"time-{party.Replace(' ', '-').ToLowerInvariant()}",
                $"Time of {whose}",
                Quantity.Time,
                point => Figure.Of(TimeOf(point, party))),
        };
    }

    private static IEnumerable<ReportSection> Bytes(SweepResult result)
    {
        // The columns are split, so that each table fits a terminal.
        foreach (string[] names in Messages(result).Chunk(3))
        {
            var table = Table(
                result,
                [.. names.Select(name => $">{name}")],
                point => [.. names.Select(name => Sent(point, name) is { } total ? $"{total.Bytes:N0}" : "–")]);
            var varying = names.Where(name => result.Points.Select(point => Sent(point, name)?.Bytes).Distinct().Count() > 1);
            yield return new($"Bytes of {List(names)}, summed", table)
            {
                Charts = [.. varying.SelectMany(name => SweepCharts.Of(
                    result, $"bytes-{name}", $"Bytes of {name}, summed", Quantity.Bytes, point => Figure.Of(Sent(point, name)?.Bytes)))],
            };
        }
    }

    private static TextTable Table(SweepResult result, string[] headings, Func<SweptPoint, string[]> cells) => new(
        [.. result.Plan.Axes.Select(axis => axis.IsNumeric ? $">{axis.Name}" : axis.Name), .. headings],
        [.. result.Points.Select(point => (string[])[.. point.Point.Values.Select(value => $"{value:N0}"), .. cells(point)])]);

    private static ReportSection Method(SweepResult result) => new("Method")
    {
        IsDetail = true,
        Facts =
        [
            new("Checks", "Each point is first run whole, as the run command would run it, against the mismatches and rejections that "
                + "the scenario expects. An expected digest or count of links belongs to one run, and is not checked."),
            new("Samples", "With certificates a sample is the whole scenario. Without, it is one batch of keys, scaled up to all of them. "
                + "The simulator's checks, the observers, the root's one-off work and, with certificates, "
                + "the garbage collector are left out."),
            .. TimingText.Method(result.Rounds, result.WarmUpSeconds),
        ],
    };
}
