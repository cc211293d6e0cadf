using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Schemes;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Flows;
using ScmsSim.Simulation.Primitives;

namespace ScmsSim.Simulation.Scheduling;

/// <summary>
/// Runs many journeys on the calling thread. Each goes on until it waits for the curve or for its next step. When all wait, one
/// call of the engine serves a whole line of them. A step opens only when all have reached it, so one clock can time it.
/// </summary>
internal sealed class Lockstep
{
    [ThreadStatic]
    private static Lockstep? _current;

    private readonly EngineDesk _desk;
    private readonly StepClock.Sequence _steps;
    private readonly SortedList<int, WaitingLine<Step, bool>> _gates = [];

    private Lockstep(EngineDesk desk, StepClock clock)
    {
        _desk = desk;
        _steps = clock.InTurn();
    }

    /// <summary>Parties serve all threads, so they reach the lines of the one that they are on.</summary>
    private static Lockstep Running => _current ?? throw new InvalidOperationException("A party was called outside Lockstep.Run.");

    /// <summary>The arithmetic to give to parties that will be run here.</summary>
    public static IArithmetic ArithmeticOn(Curve curve) => new Arithmetic(curve);

    /// <summary>Waits until every journey is ready for this step. The time from then on is billed to it.</summary>
    public static Task Enter(Step step) => Running.GateOf(step).Join(step);

    public static TResult[] Run<TItem, TResult>(
        ICurveEngine engine, StepClock clock, IEnumerable<TItem> items, Func<TItem, Task<TResult>> journey, SpotCheck? spotCheck = null)
    {
        var lockstep = new Lockstep(new(engine, spotCheck), clock);

        // With no scheduler and no context of the caller's, a journey that is served goes on at once, and on this thread.
        var run = new Task<TResult[]>(() => lockstep.Run(items, journey));
        run.RunSynchronously(TaskScheduler.Default);
        return run.GetAwaiter().GetResult();
    }

    private static TResult ResultOf<TResult>(Task<TResult> journey) => journey.IsCompleted
        ? journey.GetAwaiter().GetResult()
        : throw new InvalidOperationException("A journey waits for something other than the curve or a step.");

    private TResult[] Run<TItem, TResult>(IEnumerable<TItem> items, Func<TItem, Task<TResult>> journey)
    {
        var (outer, context) = (_current, SynchronizationContext.Current);
        _current = this;
        SynchronizationContext.SetSynchronizationContext(null);

        // No journey leaves this thread, so none needs its context captured at each wait.
        using var flow = ExecutionContext.SuppressFlow();
        try
        {
            Task<TResult>[] journeys = [.. items.Select(journey)];
            bool anyMoved = true;
            while (anyMoved)
            {
                anyMoved = _desk.Serve() || _gates.Values.Any(gate => gate.Serve());
            }

            _steps.Dispose();
            return Array.ConvertAll(journeys, ResultOf);
        }
        finally
        {
            _current = outer;
            SynchronizationContext.SetSynchronizationContext(context);
        }
    }

    private WaitingLine<Step, bool> GateOf(Step step)
    {
        if (!_gates.TryGetValue(step.Order, out var gate))
        {
            gate = new WaitingLine<Step, bool>(Open);
            _gates.Add(step.Order, gate);
        }

        return gate;
    }

    private void Open(ReadOnlySpan<Step> entering, Span<bool> admitted) => _steps.Enter(entering[0], entering.Length);

    private sealed class Arithmetic(Curve curve) : IArithmetic
    {
        public Curve Curve => curve;

        public Task<Point> TimesG(Scalar k) => Running._desk.TimesG.Join(k);

        public Task<Point> Times(Scalar k, Point p) => Running._desk.Times.Join((k, p));

        public Task<Point> Add(Point p, Point q) => Running._desk.Add.Join((p, q));

        public Task<Point> Decode(CurvePoint point) => point is CurvePoint.Compressed { X.Length: Scalar.Length } compressed
            ? Running._desk.Decompress.Join(compressed)
            : Task.FromResult(point.ToPoint(curve) ?? default);

        public Task<byte[]> Digest(byte[] data, Certificate signer) => Running._desk.Digest.Join((data, signer));

        public Task<EcdsaSignature> Sign(Scalar key, byte[] digest) => Running._desk.Sign.Join((key, digest));

        public Task<bool> Verify(Point key, byte[] digest, EcdsaSignature signature) =>
            Running._desk.Verify.Join(new(key, digest, signature));

        public Task<bool> Verify(ImplicitKey key, byte[] digest, EcdsaSignature signature) =>
            Running._desk.VerifyImplicit.Join(new(key, digest, signature));
    }
}
