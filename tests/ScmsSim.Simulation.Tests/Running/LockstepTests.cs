using ScmsSim.Crypto.Curves;
using ScmsSim.Ieee1609.Rules;
using ScmsSim.Simulation.Flows;
using ScmsSim.Simulation.KeyTypes;
using ScmsSim.Simulation.Primitives;
using ScmsSim.Simulation.Scheduling;

namespace ScmsSim.Simulation.Tests.Running;

public sealed class LockstepTests
{
    private static readonly IArithmetic Math = Lockstep.ArithmeticOn(Stage.Curve);
    private static readonly Scalar One = Stage.Curve.DerivePrivateKey(new byte[48]);
    private readonly StepClock _clock = new(TimeProvider.System);

    [Fact]
    public void All_who_wait_are_served_in_one_call_and_none_enters_a_step_early()
    {
        var engine = new WatchedEngine(new BouncyCastleEngine(Stage.Curve));
        var log = new List<string>();

        int[] results = Lockstep.Run(engine, _clock, [1, 2, 3], async operations =>
        {
            await Lockstep.Enter(new(1, "party", "first"));
            for (int k = 0; k < operations; k++)
            {
                await Math.TimesG(One);
                log.Add("work");
            }

            await Lockstep.Enter(new(2, "party", "second"));
            log.Add("second");
            return operations;
        });

        Assert.Equal([1, 2, 3], results);
        Assert.Equal([3, 2, 1], engine.Batches);
        Assert.Equal([.. Enumerable.Repeat("work", 6), "second", "second", "second"], log);
        Assert.Equal([("first", 3L), ("second", 3L)], _clock.Totals().Select(step => (step.Step, step.Count)));
    }

    [Fact]
    public async Task Journeys_stay_on_the_callers_thread_whatever_its_scheduler_and_context()
    {
        var scheduler = new ConcurrentExclusiveSchedulerPair().ExclusiveScheduler;
        await Task.Factory.StartNew(Call, Runs.Cancellation, TaskCreationOptions.None, scheduler);

        void Call()
        {
            var (context, thread) = (new ForeignContext(), Environment.CurrentManagedThreadId);
            SynchronizationContext.SetSynchronizationContext(context);

            int[] threads = Run(async () =>
            {
                await Math.TimesG(One);
                return Environment.CurrentManagedThreadId;
            });

            Assert.Equal([thread], threads);
            Assert.Same(context, SynchronizationContext.Current);
            SynchronizationContext.SetSynchronizationContext(null);
        }
    }

    [Fact]
    public void A_failure_comes_out_as_it_is_and_a_stray_wait_does_not_hang()
    {
        Assert.Throws<ProtocolException>(() => Run(() => Task.FromException<int>(new ProtocolException("no"))));
        Assert.Throws<InvalidOperationException>(() => Run(() => new TaskCompletionSource<int>().Task));
        Assert.Throws<InvalidOperationException>(() => { _ = Math.TimesG(One); });
    }

    [Fact]
    public async Task A_journey_gives_the_same_bytes_alone_on_BouncyCastle_as_in_a_batch()
    {
        var (parties, journey) = (Stage.Explicit.Parties, Stage.Explicit.Journey);
        var expansion = new SlotExpansion(Stage.Explicit.Scenario, new CurveKeys(new BouncyCastleEngine(Stage.Curve)));

        var cocoon = expansion.Run([new(journey.Member, journey.Request.Cocoon.Slot)], Step.Untimed)[0].Cocoon;
        var request = await parties.Ra.Order(cocoon, new(journey.First.Encrypted, journey.Second.Encrypted));
        var order = await parties.Aca.Accept(request.Message);
        byte[] response = await parties.Aca.Respond(order, await parties.Aca.Seal(await parties.Aca.Issue(order)));

        Assert.Equal(journey.Response, response);
    }

    private int[] Run(Func<Task<int>> journey) => Lockstep.Run(new BouncyCastleEngine(Stage.Curve), _clock, [journey], start => start());

    private sealed class ForeignContext : SynchronizationContext;
}
