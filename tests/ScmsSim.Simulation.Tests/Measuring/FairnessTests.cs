using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Kdfs;
using ScmsSim.Simulation.KeyTypes;
using ScmsSim.Simulation.Measuring;
using ScmsSim.Simulation.Scheduling;

namespace ScmsSim.Simulation.Tests.Measuring;

/// <summary>The engine here has a kernel that gives other bytes than its KDF, so a digest shows whether the kernel ran.</summary>
public sealed class FairnessTests
{
    private const string Small = """{ "seed": 3, "kdf": "kmac128", "iValues": { "count": 1 }, "jValues": { "count": 2 } }""";

    private static readonly Kdf Kmac = KdfRegistry.Get("kmac128");

    private static FakeClock Clock => new(secondsEachReading: 0.05);

    private static string DigestWithoutKernel => Runs.Run(Small).Digest;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_comparison_uses_kernels_only_if_every_KDF_has_one(bool withOwn)
    {
        Kdf[] kdfs = withOwn ? [Kmac, new OwnKdf()] : [Kmac];
        var run = new ComparisonRun(Scenario.Parse(Small), kdfs, new() { Time = Clock }, Runs.Cancellation);

        var result = run.Run(new CurveKeys(new TelltaleEngine()));

        Assert.Equal(withOwn, result.OneInputAtATime);
        Assert.Equal(withOwn, result.Kdfs[0].Digest == DigestWithoutKernel);
    }

    [Theory]
    [InlineData("none", false)]
    [InlineData("none", true)]
    [InlineData("implicit", false)]
    [InlineData("implicit", true)]
    public void A_sweep_uses_kernels_only_if_every_point_has_one(string certificates, bool withOwn)
    {
        var engine = new TelltaleEngine();
        var kdfs = withOwn ? SweepAxis.OfKdfs(Kmac, new OwnKdf()) : SweepAxis.OfKdfs(Kmac);
        var plan = SweepPlan.Of(Scenario.Parse(Small), EngineKind.Fast, [kdfs, SweepAxis.Parse($"certificates={certificates}")]);
        var askedByEachReport = new List<int>();
        var progress = new Listener { OnReport = () => askedByEachReport.Add(engine.KernelsAskedFor) };
        var options = new SweepOptions { Rounds = 2, Progress = progress, Time = Clock };

        var result = new SweepRun(plan, (_, _) => new CurveKeys(engine), options, Runs.Cancellation).Run();

        Assert.All(result.Points, point => Assert.Equal(withOwn, point.OneInputAtATime));
        Assert.Equal(withOwn, result.Points[0].Run.Digest == DigestWithoutKernel);
        Assert.Equal(withOwn, askedByEachReport[^1] == askedByEachReport[^2]);
    }

    [Fact]
    public void A_comparison_takes_a_key_type_that_is_no_curve()
    {
        var scenario = Scenario.Parse(Small) with { Kdf = Kmac };
        var run = Simulator.Run(scenario, new ToyKeys(), new(new StepClock(TimeProvider.System), Runs.Cancellation));

        var result = new ComparisonRun(scenario, [Kmac, new OwnKdf()], new() { Time = Clock }, Runs.Cancellation).Run(new ToyKeys());

        Assert.Equal((true, true, run.Digest), (result.AsExpected, result.OneInputAtATime, result.Kdfs[0].Digest));
        Assert.NotEqual(DigestWithoutKernel, run.Digest);
    }

    [Fact]
    public void An_engine_without_kernels_takes_none_from_the_points_on_another()
    {
        var result = Sweep.Run(
            Scenario.Parse(Small), [SweepAxis.Parse("engine=fast,bouncycastle")], new() { Rounds = 2, Time = Clock }, Runs.Cancellation);

        Assert.Equal([false, true], result.Points.Select(point => point.OneInputAtATime));
    }

    [Fact]
    public void A_devices_own_KDF_counts_too()
    {
        var scenario = new ScenarioBuilder { Kdf = Kmac }.AddDevice("bus", new OwnKdf()).IValues(600, 1).JValues(0, 1).Build();
        var plan = SweepPlan.Of(scenario, EngineKind.Fast, [SweepAxis.Parse("variant=unified")]);

        var result = new SweepRun(plan, Engines.KeyTypeFor, new() { Rounds = 2, Time = Clock }, Runs.Cancellation).Run();

        Assert.Equal(["mine"], result.Points[0].WithoutKernel);
    }

    private sealed class TelltaleEngine : ICurveEngine
    {
        private readonly FastEngine _inner = new(Curve.NistP256, expectedMultiplications: 1);

        public int KernelsAskedFor { get; private set; }

        public Curve Curve => _inner.Curve;

        public int BatchSize => _inner.BatchSize;

        public BatchKdf Batched(Kdf kdf)
        {
            KernelsAskedFor++;
            return BatchKdf.Fast(kdf == Kmac ? KdfRegistry.Get("kmac256") : kdf);
        }

        public void MultiplyBase(ReadOnlySpan<Scalar> scalars, Span<Point> results) => _inner.MultiplyBase(scalars, results);

        public void MultiplyBaseAndAdd(ReadOnlySpan<Scalar> scalars, ReadOnlySpan<Point> addends, Span<Point> results) =>
            _inner.MultiplyBaseAndAdd(scalars, addends, results);

        public void Multiply(ReadOnlySpan<Scalar> scalars, ReadOnlySpan<Point> points, Span<Point> results) =>
            _inner.Multiply(scalars, points, results);

        public void Add(ReadOnlySpan<Point> points, ReadOnlySpan<Point> addends, Span<Point> results) =>
            _inner.Add(points, addends, results);
    }
}
