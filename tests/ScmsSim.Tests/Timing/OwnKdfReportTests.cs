using System.Text.Json;
using ScmsSim.Crypto.Kdfs;
using ScmsSim.Reports;
using ScmsSim.Reports.Pages;
using ScmsSim.Reports.Timing;
using ScmsSim.Simulation;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Tests.Timing;

/// <summary>The reports on a KDF that has only a name and a derivation, and so no batch kernel.</summary>
public sealed class OwnKdfReportTests
{
    private const string Fair = "The fast engine has no batch kernel for mine, so to be fair it runs every KDF one input at a time.";
    private const string OnBouncyCastle = "The bouncycastle engine has no batch kernels, so it runs every KDF one input at a time.";

    private static readonly Scenario Small = Scenario.Parse("""{ "iValues": { "count": 1 }, "jValues": { "count": 2 } }""");
    private static readonly Kdf Kmac = KdfRegistry.Get("kmac128");

    private static FakeClock Clock => new(secondsEachReading: 0.05);

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void A_comparison_says_that_it_ran_one_input_at_a_time_and_invents_no_standard()
    {
        var result = Comparison.Run(Small, [KdfRegistry.Get("hmac-sha256"), new OwnKdf()], new() { Time = Clock }, Cancellation);
        var report = CompareReport.Describe(result, Timings.Release);
        var json = Json(TimingJson.Of(result, Timings.Release, report));

        Assert.Contains(Fair, report.About);
        Assert.Contains(Fair, DocumentPage.Render(report), StringComparison.Ordinal);
        Assert.True(json.At("oneInputAtATime").GetBoolean());
        Assert.Equal(["mine", "not stated", "not stated", "no", "not raised"], RowsOf(report, "What else to choose by")[^1]);
        Assert.Equal(JsonValueKind.Null, json.At("kdfs")[1].At("primitive").ValueKind);
    }

    [Theory]
    [InlineData(EngineKind.Fast, null)]
    [InlineData(EngineKind.BouncyCastle, OnBouncyCastle)]
    public void A_comparison_of_built_in_KDFs_says_so_only_on_an_engine_without_kernels(EngineKind engine, string? sentence)
    {
        var result = Comparison.Run(Small, [Kmac], new() { Engine = engine, Time = Clock }, Cancellation);
        var report = CompareReport.Describe(result, Timings.Release);

        Assert.Equal(sentence, report.About.SingleOrDefault(line => line.Contains("at a time", StringComparison.Ordinal)));
        Assert.Equal(sentence is not null, Json(TimingJson.Of(result, Timings.Release, report)).At("oneInputAtATime").GetBoolean());
    }

    [Fact]
    public void A_sweep_says_so_once_for_each_engine()
    {
        SweepAxis[] axes = [SweepAxis.OfKdfs(Kmac, new OwnKdf()), SweepAxis.Parse("engine=fast,bouncycastle")];
        var result = Sweep.Run(Small, axes, new() { Rounds = 2, Time = Clock }, Cancellation);
        var report = SweepReport.Describe(result, Timings.Release);
        var points = Json(TimingJson.Of(result, Timings.Release, report)).At("points").EnumerateArray();

        Assert.Equal([Fair, OnBouncyCastle], report.About.Where(line => line.Contains("at a time", StringComparison.Ordinal)));
        Assert.Equal([true, true, true, true], points.Select(point => point.At("oneInputAtATime").GetBoolean()));
    }

    [Fact]
    public void A_bench_says_that_its_work_is_not_counted_and_that_it_is_not_BouncyCastles()
    {
        var result = Bench.Run([new OwnKdf(), Kmac], new() { Rounds = 2, Time = Clock }, Cancellation);
        var report = BenchReport.Describe(result, Timings.Release);
        var json = Json(TimingJson.Of(result, Timings.Release, report));

        Assert.Equal(["mine", "not counted", "–"], RowsOf(report, "KDF work, and a cold process")[^1].Take(3));
        Assert.StartsWith("mine is not built in.", report.About[^1], StringComparison.Ordinal);
        Assert.Equal([JsonValueKind.Object, JsonValueKind.Null], json.At("kdfs").EnumerateArray().Select(kdf => kdf.At("work").ValueKind));
    }

    private static JsonElement Json(object report) => JsonSerializer.SerializeToElement(report, JsonStyle.Options);

    private static IReadOnlyList<string[]> RowsOf(ReportDocument report, string title) =>
        [.. report.Sections.Single(section => section.Title == title).Table!.Rows.Select(row => row.ToArray())];
}
