using ScmsSim.Simulation.Parties;
using ScmsSim.Simulation.Scheduling;

namespace ScmsSim.Simulation.Tests.Running;

public sealed class PoolTests
{
    [Theory]
    [InlineData(1, 1040, 1)]
    [InlineData(127, 52, 20)]
    [InlineData(2047, 2, 40)]
    [InlineData(2048, 1, 1)]
    [InlineData(5000, 7, 7)]
    public void Pools_are_bounded_mix_a_thousand_devices_and_every_j_and_hold_each_certificate_once(int devices, int periods, int each)
    {
        var plan = new PoolPlan(new ScenarioBuilder().AddDevices("car", devices).IValues(600, periods).JValues(0, each).Build());
        var seen = new HashSet<(long Device, long Index)>();
        for (long batch = 0; batch < plan.Batches; batch++)
        {
            var place = plan.PlaceOf(batch);
            var (cohort, indices) = (plan.Devices(place.Cohort), plan.Indices(place.Pool));
            var slots = plan.Slots(place.Batch, cohort.Count * indices.Count);

            Assert.InRange(cohort.Count, Math.Min(devices, 1024), 2047);
            Assert.Equal((0, 0), (indices.First % each, indices.Count % each));
            Assert.True(cohort.Count * indices.Count <= 65_536 || indices.Count == each);
            Assert.InRange(slots.Count, 1, PoolPlan.LargestBatch);
            for (long slot = slots.First; slot < slots.First + slots.Count; slot++)
            {
                Assert.True(seen.Add((cohort.First + (slot / indices.Count), indices.First + (slot % indices.Count))));
            }
        }

        Assert.Equal(devices * periods * each, seen.Count);
        Assert.Equal((devices - 1, (periods * each) - 1), seen.Max());
    }

    [Fact]
    public void The_shuffle_is_uniform_and_depends_on_the_RAs_secret()
    {
        var device = Stage.Implicit.Journey.Request.Device;
        Slot[] Pool(uint period) => [.. Enumerable.Range(0, 3).Select(j => new Slot(device, new(period, (uint)j)))];
        string[] Orders(Stage run) =>
            [.. Enumerable.Range(0, 6000)
                .Select(period => string.Concat(run.Parties.Ra.Shuffle(Pool((uint)period)).Select(slot => slot.Index.J)))];

        string[] orders = Orders(Stage.Implicit);
        var counts = orders.CountBy(order => order).Select(order => order.Value).ToList();

        // Four standard deviations.
        Assert.Equal(6, counts.Count);
        Assert.All(counts, count => Assert.InRange(count, 885, 1115));
        Assert.NotEqual(orders, Orders(Stage.Foreign));
    }

    [Fact]
    public void Two_cohorts_give_the_smaller_as_the_anonymity_set_on_any_number_of_threads()
    {
        var result = Runs.Run(
            """
            { "seed": 1, "variant": "compactUnified", "certificates": "implicit", "endEntities": 2049,
              "iValues": { "count": 1 }, "jValues": { "count": 1 }, "revocations": [{ "device": "car-2049" }] }
            """,
            threads: 3).Certificates!;

        Assert.Equal((2049, 1024, 1), (result.Verified, result.AnonymitySet, result.Revocation.Flagged));
    }

    [Fact]
    public void A_device_without_a_request_in_some_period_shrinks_the_anonymity_set()
    {
        var result = Runs.Run($$"""
            { "certificates": "implicit", "iValues": { "count": 2 }, "jValues": { "count": 1 },
              "endEntities": [{ "count": 4 }, { "name": "odd", "signing": {{Runs.ZeroAtFirstIndex()}} }] }
            """).Certificates!;

        Assert.Equal((9, 4), (result.Issued, result.AnonymitySet));
    }
}
