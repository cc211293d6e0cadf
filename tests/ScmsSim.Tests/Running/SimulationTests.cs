using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Kdfs;
using ScmsSim.Reports;
using ScmsSim.Simulation;
using ScmsSim.Simulation.KeyTypes;
using ScmsSim.Simulation.Parties;
using ScmsSim.Simulation.Scenarios;
using ScmsSim.Simulation.Scheduling;

namespace ScmsSim.Tests.Running;

public sealed class SimulationTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void An_engine_whose_bug_matches_itself_fails_the_cross_check()
    {
        var scenario = BundledScenarios.Load("quickstart");
        var flawed = new CurveKeys(new WrongGenerator(new FastEngine(scenario.Curve, 1)));

        var keys = new KeyRun(scenario, flawed, new(new StepClock(TimeProvider.System), Cancellation)).Run();

        var result = new RunResult(scenario, keys);
        Assert.Equal(0, keys.Mismatched);
        Assert.False(result.AsExpected);
        Assert.Contains(
            result.Findings, finding => !finding.AsExpected && finding.Text.Contains("disagrees", StringComparison.Ordinal));
    }

    [Fact]
    public void Caterpillar_keys_depend_on_neither_the_KDF_nor_the_other_devices()
    {
        var alone = ScenarioReader.Read("""{ "seed": 5, "endEntities": [{ "name": "bus" }] }""", "test");
        var fleet = ScenarioReader.Read("""{ "seed": 5, "endEntities": [{ "count": 2 }, { "name": "bus" }] }""", "test");
        var among = fleet with { Kdf = KdfRegistry.Get("kmac128") };
        var keys = new CurveKeys(new BouncyCastleEngine(alone.Curve));

        Assert.Equal(Car.Make(alone, keys, 0, 1)[0].Request.Shares, Car.Make(among, keys, 2, 1)[0].Request.Shares);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    public void Ordered_work_keeps_the_order_and_holds_few_items(int threads)
    {
        var (consumed, alive) = (new List<long>(), 0);

        new OrderedWork<object>(500, threads, Produce, Consume, Cancellation).Run();

        Assert.Equal(Enumerable.Range(0, 500).Select(k => (long)k), consumed);

        object Produce(long number)
        {
            Assert.InRange(Interlocked.Increment(ref alive), 1, threads + 2);
            Thread.Sleep(number % 50 == 0 ? 3 : 0);
            return number;
        }

        void Consume(object item)
        {
            consumed.Add((long)item);
            Interlocked.Decrement(ref alive);
        }
    }

    [Fact]
    public void Ordered_work_stops_at_a_failure_or_a_cancellation()
    {
        using var source = new CancellationTokenSource();
        static object Produce(long number) => number == 9 ? throw new IOException() : number;

        Assert.Throws<IOException>(new OrderedWork<object>(long.MaxValue, 4, Produce, _ => { }, Cancellation).Run);
        Assert.Throws<IOException>(
            new OrderedWork<object>(long.MaxValue, 4, number => number, _ => throw new IOException(), Cancellation).Run);
        Assert.Throws<OperationCanceledException>(
            new OrderedWork<object>(long.MaxValue, 4, number => number, _ => source.Cancel(), source.Token).Run);
    }

    /// <summary>Multiplies 2·G in place of G, which keeps every pair matching.</summary>
    private sealed class WrongGenerator(ICurveEngine inner) : ICurveEngine
    {
        public Curve Curve => inner.Curve;

        public int BatchSize => inner.BatchSize;

        public void MultiplyBase(ReadOnlySpan<Scalar> scalars, Span<Point> results) => inner.MultiplyBase(Doubled(scalars), results);

        public void MultiplyBaseAndAdd(ReadOnlySpan<Scalar> scalars, ReadOnlySpan<Point> addends, Span<Point> results) =>
            inner.MultiplyBaseAndAdd(Doubled(scalars), addends, results);

        public void Multiply(ReadOnlySpan<Scalar> scalars, ReadOnlySpan<Point> points, Span<Point> results) =>
            inner.Multiply(scalars, points, results);

        public void Add(ReadOnlySpan<Point> points, ReadOnlySpan<Point> addends, Span<Point> results) =>
            inner.Add(points, addends, results);

        private Scalar[] Doubled(ReadOnlySpan<Scalar> scalars) => [.. scalars.ToArray().Select(k => Curve.Add(k, k))];
    }
}
