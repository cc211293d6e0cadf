using System.Text.Json;
using ScmsSim.Measurement;
using ScmsSim.Reports.Charts;
using ScmsSim.Simulation;
using ScmsSim.Simulation.Measuring;
using ScmsSim.Simulation.Scenarios;

namespace ScmsSim.Reports.Timing;

/// <summary>The figures of each timing command, for <c>--csv</c> and <c>--latex</c>. Programs depend on the ids.</summary>
internal static class Exports
{
    private const string Key = "Medians, with 95% intervals.";

    public static DataTable Of(BenchResult result, EnvironmentInfo environment)
    {
        BenchEntry[] rows = [.. BenchMode.Keyed.Ranked(result.Kdfs), .. BenchMode.Keyed.Ranked(result.Macs)];
        DataColumn Keyed(Library library) => Times(
            rows,
            library.Name,
            library.IsBatched ? $"{library.Title}, batched" : library.Title,
            row => row.Subject.Kind == BenchSubject.Kdf ? library.Kdfs.GetValueOrDefault(row.Name)
                : library.Name == Library.BouncyCastle ? row.Keyed : null);
        return new(
            $"The time of one call, keyed unless marked, on {environment.Processor}. {Key}",
            ["kind", "name"],
            [.. rows.Select(row => (string[])[row.Subject.Kind, row.Name])],
            [
                .. result.Libraries.Select(Keyed),
                Times(rows, "withKeySetup", "BouncyCastle with key set-up", row => row.WithKeySetup),
                Times(rows, "cold", heading: null, row => row.Cold),
            ]);
    }

    public static DataTable Of(ComparisonResult result)
    {
        var rows = result.Kdfs;
        DataColumn Ratios(string id, string? heading, Func<ComparedKdf, TimingSeries> time) =>
            new($"{id}Ratio", heading, Quantity.Number, [.. rows.Select(row => Figure.Of(result.RatioOf(row, time)))]);
        return new(
            $"The time for each cocoon key in {result.Scenario.Name}, on the {Vocabularies.Engines.NameOf(result.Engine)} engine. {Key}",
            ["kdf"],
            [.. rows.Select(row => (string[])[row.Name])],
            [
                Times(rows, "endEntity", "End entity", row => row.EndEntityTime),
                Times(rows, "ra", "RA", row => row.RaTime),
                Times(rows, "check", heading: null, row => row.CheckTime),
                Times(rows, "flow", "Flow", row => row.FlowTime),
                Ratios("flow", $"Flow vs {result.Baseline.Name}", row => row.FlowTime),
                Times(rows, "kdf", "In KDF", row => row.KdfTime),
                Ratios("kdf", heading: null, row => row.KdfTime),
                Ratios("endEntity", heading: null, row => row.EndEntityTime),
                Ratios("ra", heading: null, row => row.RaTime),
                .. result.Baseline.Samples.Steps.Select(step =>
                    Times(rows, IdOf($"{step.Party} {step.Step}"), heading: null, row => row.Samples.OfStep(step))),
            ]);
    }

    public static DataTable Of(SweepResult result)
    {
        var rows = result.Points;
        DataColumn Counts(string id, string? heading, Quantity quantity, Func<SweptPoint, long?> count) =>
            new(id, heading, quantity, [.. rows.Select(row => Figure.Of(count(row)))]);
        return new(
            $"Each party's time and each message's bytes, for all of {result.Plan.Scenario.Name}. {Key}",
            [.. result.Plan.Axes.Select(axis => axis.Name)],
            [.. rows.Select(row => (string[])[.. row.Point.Values.Select(value => $"{value}")])],
            [
                Counts("asExpected", heading: null, Quantity.Number, row => row.Run.AsExpected ? 1 : 0),
                Counts("keys", heading: null, Quantity.Number, row => row.Run.Keys.Total),
                .. SweepReport.Parties(result).Select(party => Times(rows, IdOf(party), party, row => SweepReport.TimeOf(row, party))),
                .. SweepReport.Messages(result).SelectMany(name => (DataColumn[])
                [
                    Counts($"{name}Count", heading: null, Quantity.Number, row => SweepReport.Sent(row, name)?.Count),
                    Counts($"{name}Bytes", name, Quantity.Bytes, row => SweepReport.Sent(row, name)?.Bytes),
                ]),
            ]);
    }

    private static DataColumn Times<T>(IEnumerable<T> rows, string id, string? heading, Func<T, TimingSeries?> time) =>
        new($"{id}Nanos", heading, Quantity.Time, [.. rows.Select(row => Figure.Of(time(row)))]);

    /// <summary>"end entity KDF" becomes "endEntityKdf".</summary>
    private static string IdOf(string words) => JsonNamingPolicy.CamelCase.ConvertName(
        string.Concat(words.Split(' ').Select(word => char.ToUpperInvariant(word[0]) + word[1..].ToLowerInvariant())));
}
