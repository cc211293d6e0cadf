using ScmsSim.Simulation.Measuring;

namespace ScmsSim.Simulation.Tests.Measuring;

public sealed class SamplerTests
{
    [Theory]
    [InlineData(1_000_000_000, 4_000, 100)]
    [InlineData(1_000_000, 20_000, 500)]
    public void A_sample_is_long_enough_for_the_clock(long ticksPerSecond, int quickCalls, int slowCalls)
    {
        var clock = new FakeClock(ticksPerSecond);

        var calls = Create(clock).Warm([Costing(clock, 50), Costing(clock, 2_000), Costing(clock, 5e6)]).Calls;

        Assert.InRange(calls[0], quickCalls, 1.05 * quickCalls);
        Assert.InRange(calls[1], slowCalls, 1.05 * slowCalls);
        Assert.Equal(1, calls[2]);
    }

    [Theory]
    [InlineData(0.2, 1.0)]
    [InlineData(1.5, 1.9)]
    [InlineData(99, 2.5)]
    public void Warm_up_outlasts_the_compiler_within_bounds(double compilesUntil, double seconds)
    {
        var clock = new FakeClock();
        var sampler = Create(clock, () => (long)(1000 * Math.Min(clock.Seconds, compilesUntil)));

        Assert.Equal(seconds, sampler.Warm([Costing(clock, 100)]).Seconds, 2);
    }

    [Fact]
    public void Samples_are_sized_and_taken_on_the_optimised_code()
    {
        var clock = new FakeClock();
        var sampler = Create(clock, () => (long)(1000 * Math.Min(clock.Seconds, 1.2)));
        void Tiered(int calls) => clock.Advance(calls * (clock.Seconds < 1.2 ? 1000 : 100));

        int calls = sampler.Warm([Tiered]).Calls[0];

        Assert.InRange(calls, 2000, 2001);
        Assert.All(sampler.Rounds(1, 5, (_, _) => sampler.NanosEach(Tiered, calls))[0], nanos => Assert.Equal(100, nanos, 6));
    }

    [Fact]
    public void Every_round_takes_each_candidate_once_in_a_new_order()
    {
        var order = new List<int>();

        var samples = Create(new FakeClock()).Rounds(3, 300, (k, round) =>
        {
            order.Add(k);
            return (k, round);
        });

        Assert.All(order.Chunk(3), round => Assert.Equal([0, 1, 2], round.Order()));
        Assert.Equal(6, order.Chunk(3).Select(round => string.Concat(round)).Distinct().Count());
        Assert.Equal(Enumerable.Range(0, 300).Select(round => (2, round)), samples[2]);
    }

    [Fact]
    public void Cancelling_stops_the_warm_up_and_the_rounds()
    {
        var clock = new FakeClock();
        var sampler = new Sampler(clock, new(), new CancellationToken(canceled: true));

        Assert.Throws<OperationCanceledException>(() => sampler.Warm([Costing(clock, 100)]));
        Assert.Throws<OperationCanceledException>(() => sampler.Rounds(1, 1, (_, _) => 0));
    }

    [Fact]
    public void The_timed_loop_varies_its_input_and_consumes_each_output()
    {
        var loop = new CallLoop((input, output) => output[0] = input[0], 16);

        loop.Run(5);

        Assert.Equal(0UL + 1 + 2 + 3 + 4, loop.Checksum);
    }

    private static Sampler Create(FakeClock clock, Func<long>? compiled = null) =>
        new(clock, new(), TestContext.Current.CancellationToken) { CompiledMethods = compiled ?? (() => 0) };

    private static Action<int> Costing(FakeClock clock, double nanos) => calls => clock.Advance(calls * nanos);
}
