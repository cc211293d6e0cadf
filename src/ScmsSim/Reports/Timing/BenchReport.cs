using ScmsSim.Crypto;
using ScmsSim.Measurement;
using ScmsSim.Reports.Charts;
using ScmsSim.Simulation;
using ScmsSim.Simulation.Measuring;
using ScmsSim.Simulation.Text;
using static ScmsSim.Reports.Timing.TimingText;

namespace ScmsSim.Reports.Timing;

/// <summary>What <c>bench</c> says, for the terminal, Markdown and the page alike.</summary>
internal static class BenchReport
{
    public static ReportDocument Describe(BenchResult result, EnvironmentInfo environment) => new(
        "The IEEE and NIST KDFs, timed alone", [.. About(result, environment)])
    {
        Findings =
        [
            result.AsExpected
                ? new(true, "Every library gave the same bytes for a test input.")
                : new(false, $"These do not give BouncyCastle's bytes: {TimingText.List(result.Disagreements)}."),
        ],
        Conclusions =
        [
            .. LibraryVerdict.Conclusions(result),
            .. BenchVerdict.Conclusions(result).Select(sentence => $"On BouncyCastle: {char.ToLowerInvariant(sentence[0])}{sentence[1..]}"),
        ],
        Warnings = environment.WarningsWith(Warnings(result)),
        Sections =
        [
            Libraries(result, environment),
            .. OnBouncyCastle(result.KdfGroup, "KDFs on BouncyCastle, for 48 bytes"),
            .. OnBouncyCastle(result.MacGroup, "MACs on BouncyCastle, for a full tag").Select(section => section with { IsDetail = true }),
            new("All statistics", Statistics(Series(result).Select(one => (one.Label, one.Series)), "Calls")) { IsDetail = true },
            Method(result),
            ReportSection.Environment(environment),
        ],
    };

    public static IEnumerable<NamedSeries> Series(BenchResult result)
    {
        foreach (var entry in result.Kdfs.Concat(result.Macs))
        {
            var subject = entry.Subject;
            yield return new(subject.Kind, subject.Name, "keyed", entry.Keyed);
            yield return new(subject.Kind, subject.Name, "withKeySetup", entry.WithKeySetup);
            if (entry.Cold is { } cold)
            {
                yield return new(subject.Kind, subject.Name, "cold", cold);
            }

            if (result.WithoutXor is not null && ReferenceEquals(entry.Keyed, result.WithXor))
            {
                yield return new(subject.Kind, subject.Name, "withoutXor", result.WithoutXor);
            }

            foreach (
                var library in result.Others.Where(library => subject.Kind == BenchSubject.Kdf && library.Kdfs.ContainsKey(subject.Name)))
            {
                yield return new(subject.Kind, subject.Name, library.Name, library.Kdfs[subject.Name]);
            }
        }
    }

    private static IEnumerable<string> About(BenchResult result, EnvironmentInfo environment)
    {
        yield return environment.UsesAesInstructions(result.Aes)
            ? "AES runs on the processor's instructions. --software-aes takes that away."
            : "AES runs in software, on BouncyCastle's tables, also under fast.";
        yield return "The paper is A. C. H. Chen's comparison of them, on BouncyCastle for Java.";
        foreach (var own in result.Kdfs.Where(entry => entry.Subject.IsOwn))
        {
            yield return $"{own.Name} is not built in. It runs as it was written, and its times stand with BouncyCastle's.";
        }
    }

    private static IEnumerable<string> Warnings(BenchResult result)
    {
        foreach (string warning in result.WarningsNaming("--count"))
        {
            yield return warning;
        }

        if (result.Entries.Any(entry => entry.Cold is null))
        {
            yield return "A new process of this program did not run, so cold times are missing. "
                + "Run it with 'dotnet' or as the installed tool.";
        }
    }

    private static ReportSection Libraries(BenchResult result, EnvironmentInfo environment)
    {
        var libraries = result.Libraries;
        string[] names = [.. BenchMode.Keyed.Ranked(result.Kdfs).Select(entry => entry.Name)];
        var table = new TextTable(
            ["KDF", .. libraries.Select(library => $">{library.Title}{(library.IsBatched ? ", batched" : "")}")],
            [.. names.Select(name =>
                (string[])[name, .. libraries.Select(library => WithInterval(library.Kdfs.GetValueOrDefault(name)))])]);
        BoxRow[] rows =
        [
            .. from name in names
               from library in libraries.Index()
               where library.Item.Kdfs.ContainsKey(name)
               select new BoxRow($"{name}: {library.Item.Title}", library.Item.Kdfs[name]) { Colour = library.Index },
        ];
        return new("KDFs on three libraries, keyed, for 48 bytes", table)
        {
            Notes =
            [
                $"BouncyCastle and .NET take one input a call, as a device does. fast takes {Rival.Batch}, as an RA can, "
                + $"on {environment.Vectors} vectors, and its time is for one of them. "
                + $"A dash marks what a library lacks. {IntervalKey}",
            ],
            Charts = [new BoxChart("kdf-libraries", "Time for 48 bytes, keyed", rows) { IsForPages = true }],
        };
    }

    private static IEnumerable<ReportSection> OnBouncyCastle(BenchGroup group, string title)
    {
        if (group.Entries.Count == 0)
        {
            yield break;
        }

        yield return Times(group, title);
        if (group.Paper.Rows.Count > 1 && group.Baseline.Name == group.CmacName)
        {
            yield return BesidePaper(group);
        }

        yield return Work(group);
    }

    private static ReportSection Times(BenchGroup group, string title)
    {
        string[] Cells(BenchEntry entry, BenchMode mode) => [Median(mode.Of(entry)), Cell(group.RatioOf(entry, mode.Of))];
        string kind = group.Baseline.Subject.Kind;
        var ranked = BenchMode.Keyed.Ranked(group.Entries);
        string ratio = $">vs {(group.Baseline.Name == group.CmacName ? "CMAC" : group.Baseline.Name)}";
        var table = new TextTable(
            [group.Noun, ">Keyed", ratio, ">With set-up", ratio],
            [.. ranked.Select(entry => (string[])[entry.Name, .. BenchMode.Both.SelectMany(mode => Cells(entry, mode))])]);
        BoxRow[] rows = [.. ranked.SelectMany(entry =>
            (BoxRow[])[new(entry.Name, entry.Keyed), new("+ key set-up", entry.WithKeySetup, IsSecondary: true) { Colour = 1 }])];
        return new(title, table)
        {
            Notes = [Sampling([.. rows.Select(row => row.Series)], "calls")],
            Charts = [new BoxChart($"{kind}-times", $"Time of one {group.Noun} call", rows) { PrimaryKind = "keyed" }],
        };
    }

    private static ReportSection BesidePaper(BenchGroup group)
    {
        static string Micros(double nanos) => nanos < 1000 ? $"{nanos / 1000:0.000}" : Format.Significant(nanos / 1000);
        double baseline = group.Paper.Find(group.CmacName)!.Median;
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
        static string[] Counts(Workload work) =>
            work == Workload.NotCounted ? ["not counted", "–"] : [Format.Count(work.PerCall, work.Unit), $"+{work.ForKeySetup}"];
        static string[] Row(BenchEntry entry) =>
        [
            entry.Name,
            .. Counts(entry.Work),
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
                + $"{ColdProcess.Calls:N0} calls, so its mean includes loading the code. Cold and warm both include key set-up.",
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
            new(".NET", "Its AES, HMAC and KMAC are the operating system's, each with its key set up once. It has no CMAC."),
            new("Cold", "Each function runs once in a process of its own. "
                + "Its calls are timed singly, so each includes a reading of the clock."),
            new("The paper", $"{PaperTable.Source}. It does not say how it handled keys or warm-up, "
                + "and nothing here shows what its code did. A warm sample here is the mean of many calls, "
                + "so its SD is smaller than that of single calls."),
        ],
    };
}
