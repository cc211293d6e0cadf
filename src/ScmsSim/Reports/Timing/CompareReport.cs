using ScmsSim.Crypto.Kdfs;
using ScmsSim.Measurement;
using ScmsSim.Reports.Charts;
using ScmsSim.Simulation;
using ScmsSim.Simulation.Measuring;
using ScmsSim.Simulation.Scenarios;
using ScmsSim.Simulation.Text;
using static ScmsSim.Reports.Timing.TimingText;

namespace ScmsSim.Reports.Timing;

/// <summary>What <c>compare</c> says, for the terminal, Markdown and the page alike.</summary>
internal static class CompareReport
{
    public static ReportDocument Describe(ComparisonResult result, EnvironmentInfo environment) => new(
        $"KDFs compared: {result.Scenario.Name}", [.. About(result)])
    {
        Findings = [.. Findings(result)],
        Conclusions = [.. Conclusions(result)],
        Warnings = environment.WarningsWith(result.WarningsNaming("--rounds")),
        Sections =
        [
            WhoPays(result),
            EachKey(result),
            Steps(result),
            Choice(result),
            new("All statistics", Statistics(Series(result).Select(one => (one.Label, one.Series)), "Keys")) { IsDetail = true },
            Method(result),
            ReportSection.Environment(environment),
        ],
    };

    public static IEnumerable<NamedSeries> Series(ComparisonResult result) => result.Kdfs.SelectMany(one => (NamedSeries[])
    [
        new(BenchSubject.Kdf, one.Name, "kdf", one.KdfTime),
        new(BenchSubject.Kdf, one.Name, "flow", one.FlowTime),
        new(BenchSubject.Kdf, one.Name, "endEntity", one.EndEntityTime),
        new(BenchSubject.Kdf, one.Name, "ra", one.RaTime),
    ]);

    private static IEnumerable<string> About(ComparisonResult result)
    {
        var scenario = result.Scenario;
        if (scenario.Description is { } description)
        {
            yield return description;
        }

        yield return $"{Vocabularies.Engines.NameOf(result.Engine)} engine, {scenario.Curve.Name}, "
            + $"{Vocabularies.Variants.NameOf(scenario.Variant)} variant, seed {scenario.Seed}";
        yield return RunSummary.Describe(scenario)[1];
        if (result.OneInputAtATime)
        {
            yield return OneAtATime(result.Engine, result.WithoutKernel);
        }

        if (scenario.Certificates != CertificateKind.None)
        {
            yield return "Only the key flow is compared: the scenario's certificates, faults and revocations are left out.";
        }

        if (scenario.Fleet.Groups.Any(group => group.Kdf is not null))
        {
            yield return "Devices with a KDF of their own use the compared one here, like the rest.";
        }
    }

    private static IEnumerable<Finding> Findings(ComparisonResult result)
    {
        if (result.AsExpected)
        {
            string under = result.Kdfs is [var only] ? only.Name : $"each of the {result.Kdfs.Count} KDFs";
            long total = result.Baseline.Keys.Total;
            yield return new(true, !result.CheckedAllKeys
                ? $"The first {total:N0} key pairs match under {under}. --all-keys checks the rest."
                : total == 1 ? $"The key pair matches under {under}."
                : $"All {total:N0} key pairs match under {under}.");
        }

        foreach (var kdf in result.Kdfs)
        {
            var keys = kdf.Keys;
            if (keys.FirstMismatches is [var first, ..])
            {
                yield return new(false, $"Under {kdf.Name}, {keys.Mismatched:N0} of {Format.Count(keys.Total, "key pair")} mismatched. "
                    + $"The first is {first}: {first.Cause}.");
            }

            if (keys.CrossCheckFailures is [var wrong, ..])
            {
                yield return new(false, $"Under {kdf.Name}, the engine disagrees with BouncyCastle on {wrong}. "
                    + "This is a bug; use --engine bouncycastle.");
            }
        }
    }

    private static IEnumerable<string> Conclusions(ComparisonResult result)
    {
        var baseline = result.Baseline;
        yield return $"With {baseline.Name} the flow takes {Median(baseline.FlowTime)} a key, "
            + $"and the KDF is {Percent(baseline.Share.Estimate)} of it.";
        var others = result.Kdfs.Except([baseline]).Select(one => (one.Name, Ratio: result.FlowRatio(one)!)).ToArray();
        var clear = others.Where(one => one.Ratio.IsClear).OrderBy(one => one.Ratio.Estimate).ToArray();
        if (clear is [var least, .., var most])
        {
            yield return $"The flow takes from {Times(least.Ratio)} as long with {least.Name} to {Times(most.Ratio)} with {most.Name}.";
        }
        else if (clear is [var only])
        {
            yield return $"The flow takes {Times(only.Ratio)} as long with {only.Name}.";
        }

        if (others.Except(clear).Select(one => one.Name).ToArray() is { Length: > 0 } unclear)
        {
            yield return $"The flow shows no clear difference from {baseline.Name} with {List(unclear)}.";
        }

        yield return PartysCost(result, "The end entity", one => one.EndEntityTime);
        yield return PartysCost(result, "The RA", one => one.RaTime);
    }

    private static string PartysCost(ComparisonResult result, string party, Func<ComparedKdf, TimingSeries> time)
    {
        var slowest = result.Kdfs.MaxBy(one => result.RatioOf(one, time)?.Estimate ?? 1)!;
        string cost = $"{party} pays {Median(time(result.Baseline))} a key with {result.Baseline.Name}";
        return result.RatioOf(slowest, time) is { IsClear: true } ratio
            ? $"{cost}, and at most {Times(ratio)} as much, with {slowest.Name}."
            : $"{cost}.";
    }

    private static ReportSection WhoPays(ComparisonResult result)
    {
        var ranked = Ranked(result);
        BarChart Bars(string name, string axis, Func<ComparedKdf, TimingSeries> time) =>
            new(name, axis, [.. ranked.Select(one => BarRow.Of(one.Name, time(one)))]);
        var table = new TextTable(
            ["KDF", ">End entity", ">RA", ">Simulator's check"],
            [.. ranked.Select(one =>
                (string[])[one.Name, WithInterval(one.EndEntityTime), WithInterval(one.RaTime), WithInterval(one.CheckTime)])]);
        return new("Who pays, for each key", table)
        {
            Notes = [$"{IntervalKey} No real system runs the check; the flow below includes it."],
            Charts =
            [
                Bars("end-entity-time", "The end entity's time for each key", one => one.EndEntityTime),
                Bars("ra-time", "The RA's time for each key", one => one.RaTime),
            ],
        };
    }

    private static ComparedKdf[] Ranked(ComparisonResult result) =>
        [.. result.Kdfs.OrderBy(one => one.Kdf.Standard is null).ThenBy(one => one.KdfTime.Summary.Median)];

    private static ReportSection EachKey(ComparisonResult result)
    {
        var ranked = Ranked(result);
        BoxRow[] Boxes(Func<ComparedKdf, TimingSeries> time) => [.. ranked.Select(one => new BoxRow(one.Name, time(one)))];
        string ratio = $">vs {result.Baseline.Name}";
        var table = new TextTable(
            ["KDF", ">Flow", ratio, ">In KDF", ratio, ">Share"],
            [.. ranked.Select(one => (string[])
            [
                one.Name, Median(one.FlowTime), Cell(result.FlowRatio(one)), Median(one.KdfTime), Cell(result.KdfRatio(one)),
                Percent(one.Share.Estimate),
            ])]);
        return new("The whole flow, for each key", table)
        {
            Notes =
            [
                "The KDF runs twice for a key, at the RA and on the device. "
                + Sampling([.. Series(result).Select(one => one.Series)], result.Baseline.KeysPerSample == 1 ? "key" : "keys"),
            ],
            Charts =
            [
                new BoxChart("kdf-time", "Time in the KDF, for each key", Boxes(one => one.KdfTime)),
                new BoxChart("flow-time", "Time of the flow, for each key", Boxes(one => one.FlowTime)),
            ],
        };
    }

    private static ReportSection Steps(ComparisonResult result)
    {
        var steps = result.Baseline.Samples.Steps;
        var table = new TextTable(
            ["With", .. steps.Select(step => $">{step.Party}: {step.Step}")],
            [.. Ranked(result).Select(one => (string[])[one.Name, .. steps.Select(step => Median(one.Samples.OfStep(step)))])]);
        return new("Time by step, for each key", table)
        {
            IsDetail = true,
            Notes = ["Each is a median of its own, so they need not add up to a party's."],
        };
    }

    private static ReportSection Choice(ComparisonResult result)
    {
        const string NotStated = "not stated";
        var table = new TextTable(
            ["KDF", "Standard", "Primitive", "Interoperable", "ECB concern"],
            [.. Ranked(result).Select(one => (string[])
            [
                one.Name,
                one.Kdf.Standard ?? (one.Kdf.IsBuiltIn() ? "none" : NotStated),
                one.Kdf.Primitive is "" ? NotStated : one.Kdf.Primitive,
                one.Kdf.IsInteroperable ? "yes" : "no",
                one.Kdf is IeeeKdf ? "raised" : "not raised",
            ])]);
        return new("What else to choose by", table)
        {
            Notes =
            [
                "Interoperable means that deployed IEEE 1609.2.1 devices derive the same keys. Chen's paper raises the concern that the "
                + "IEEE KDF uses AES in ECB mode. ECB reveals equal blocks, and here no block repeats under a key, as in counter mode.",
            ],
        };
    }

    private static ReportSection Method(ComparisonResult result) => new("Method")
    {
        IsDetail = true,
        Facts =
        [
            new("Flow", "Caterpillar key generation, the KDF and the expansion at the RA and on the device, "
                + "and the check that (a + f)·G is the RA's key. The KDF's time includes key set-up and the reduction mod n. "
                + "Building the engine is left out."),
            new("Keys", $"Every KDF gets the same caterpillar keys. {result.Baseline.Keys.Total:N0} of the scenario's "
                + $"{result.Scenario.KeyCount:N0} key pairs were checked under each. The rounds then take those in turn, in batches of "
                + $"{result.BatchSize:N0}, and a batch too short for the clock is repeated."),
            .. TimingText.Method(result.Rounds, result.WarmUpSeconds),
        ],
    };
}
