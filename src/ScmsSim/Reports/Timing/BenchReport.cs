using ScmsSim.Measurement;
using ScmsSim.Reports.Charts;
using ScmsSim.Simulation.Text;
using static ScmsSim.Reports.Timing.TimingText;

namespace ScmsSim.Reports.Timing;

/// <summary>What <c>bench</c> says, for the terminal, Markdown and the page alike.</summary>
internal static class BenchReport
{
    public static ReportDocument Describe(BenchResult result) => new(
        "The IEEE and NIST KDFs, timed alone", [Aes(result), "The paper is A. C. H. Chen's comparison of them, in Java."])
    {
        Conclusions = BenchVerdict.Conclusions(result),
        Warnings = result.Warnings,
        Sections =
        [
            Times(result.Kdfs, "KDFs, for 48 bytes"),
            BesidePaper(result.Kdfs),
            Work(result.Kdfs),
            Times(result.Macs, "MACs, for a full tag"),
            BesidePaper(result.Macs),
            Work(result.Macs) with { IsDetail = true },
            new("All statistics", Statistics(Series(result).Select(one => (one.Label, one.Series)), "Calls")) { IsDetail = true },
            Method(result),
            ReportSection.Environment(result.Environment),
        ],
    };

    public static IEnumerable<NamedSeries> Series(BenchResult result)
    {
        foreach (var (subject, keyed, withKeySetup, cold) in result.Kdfs.Entries.Concat(result.Macs.Entries))
        {
            yield return new(subject.Kind, subject.Name, "keyed", keyed);
            yield return new(subject.Kind, subject.Name, "withKeySetup", withKeySetup);
            if (cold is not null)
            {
                yield return new(subject.Kind, subject.Name, "cold", cold);
            }

            if (ReferenceEquals(keyed, result.WithXor))
            {
                yield return new(subject.Kind, subject.Name, "withoutXor", result.WithoutXor);
            }
        }
    }

    private static string Aes(BenchResult result) => result.UsesAesInstructions
        ? "AES runs on the processor's instructions and the hashes do not, which favours the AES KDFs. --software-aes takes that away."
        : "AES runs in software, as the hashes do.";

    private static ReportSection Times(BenchGroup group, string title)
    {
        string[] Cells(BenchEntry entry, BenchMode mode) => [Median(mode.Of(entry)), Cell(group.RatioOf(entry, mode.Of))];
        string kind = group.Baseline.Subject.Kind;
        var ranked = BenchMode.Keyed.Ranked(group.Entries);
        var table = new TextTable(
            [group.Noun, ">Keyed", ">vs CMAC", ">With set-up", ">vs CMAC"],
            [.. ranked.Select(entry => (string[])[entry.Name, .. BenchMode.Both.SelectMany(mode => Cells(entry, mode))])]);
        BoxRow[] rows = [.. ranked.SelectMany(entry =>
            (BoxRow[])[new(entry.Name, entry.Keyed), new("+ key set-up", entry.WithKeySetup, IsSecondary: true)])];
        return new(title, table)
        {
            Notes = [Sampling([.. rows.Select(row => row.Series)], "calls")],
            Charts = [new BoxChart($"{kind}-times", $"Time of one {group.Noun} call", rows) { PrimaryKind = "keyed" }],
        };
    }

    private static ReportSection BesidePaper(BenchGroup group)
    {
        static string Micros(double nanos) => nanos < 1000 ? $"{nanos / 1000:0.000}" : Format.Significant(nanos / 1000);
        double baseline = group.Paper.Find(group.BaselineName)!.Median;
        string[] Row(PaperFigures paper, BenchEntry entry) =>
        [
            paper.Name,
            .. new[] { paper.Mean, paper.Median, paper.StdDev }.Select(nanos => $"{nanos / 1000:0}"),
            Format.Significant(paper.Median / baseline),
            .. new[] { entry.Keyed.Summary.Mean, entry.Keyed.Summary.Median, entry.Keyed.Summary.StdDev }.Select(Micros),
            Format.Significant(group.RatioOf(entry, BenchMode.Keyed.Of)?.Estimate ?? 1),
        ];
        var table = new TextTable(
            [group.Noun, ">Paper mean", ">median", ">SD", ">×CMAC", ">Keyed mean", ">median", ">SD", ">×CMAC"],
            [.. group.Paper.Rows.Select(paper => Row(paper, group[paper.Name]))]);
        return new($"{group.Noun}s beside the paper's {group.Paper.Title}, in µs", table)
        {
            Facts = [.. BenchVerdict.Rankings(group)],
            Notes = [BenchVerdict.Agreement(group)],
        };
    }

    private static ReportSection Work(BenchGroup group)
    {
        static string[] Row(BenchEntry entry) =>
        [
            entry.Name,
            Format.Count(entry.Subject.Work.PerCall, entry.Subject.Work.Unit),
            $"+{entry.Subject.Work.ForKeySetup}",
            .. entry.Cold is { } cold ? [Time(cold.Summary.Mean), Median(cold)] : (string[])["–", "–"],
            Median(entry.WithKeySetup),
        ];
        var table = new TextTable(
            [group.Noun, "Work in a keyed call", ">Set-up", ">Cold mean", ">median", ">Warm"],
            [.. BenchMode.Keyed.Ranked(group.Entries).Select(Row)]);
        return new($"{group.Noun} work, and a cold process", table)
        {
            Notes =
            [
                "The counts hold on any machine; an AES key schedule is not counted. Cold is a new process's first "
                + $"{ColdProcess.Calls:N0} calls, so its mean includes loading and compiling. Cold and warm both include key set-up.",
            ],
        };
    }

    private static ReportSection Method(BenchResult result) => new("Method")
    {
        IsDetail = true,
        Facts =
        [
            new("Calls", $"The key has {BenchSubject.Key.Length} bytes and the input {BenchSubject.InputLength}. "
                + "Inputs vary and outputs are consumed. A keyed call reuses the state that depends on the key alone; "
                + "one with key set-up builds it anew."),
            .. TimingText.Method(result.Rounds, result.WarmUpSeconds),
            new("Cold", "Each function runs once in a process of its own. "
                + "Its calls are timed singly, so each includes a reading of the clock."),
            new("The paper", $"{PaperTable.Source}. It does not say how it handled keys or warm-up, "
                + "and nothing here shows what its code did. A warm sample here is the mean of many calls, "
                + "so its SD is smaller than that of single calls."),
        ],
    };
}
