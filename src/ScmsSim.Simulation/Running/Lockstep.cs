using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Schemes;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Primitives;

namespace ScmsSim.Simulation.Running;

/// <summary>
/// Runs many journeys on the calling thread. Each goes on until it waits for the curve or for its next step. When all wait, one
/// call of the engine serves a whole line of them. A step opens only when all have reached it, so one clock can time it.
/// </summary>
internal sealed class Lockstep : SynchronizationContext
{
    private readonly EngineDesk _desk;
    private readonly StepClock _clock;
    private readonly SortedList<int, WaitingLine<Step, Step>> _gates = [];
    private readonly Queue<(SendOrPostCallback Resume, object? State)> _ready = [];
    private StepClock.Running? _timing;

    private Lockstep(ICurveEngine engine, StepClock clock)
    {
        _desk = new(engine);
        _clock = clock;
    }

    /// <summary>Parties serve all threads, so they reach the lines of the one that they are on.</summary>
    private static Lockstep Running =>
        Current as Lockstep ?? throw new InvalidOperationException("A party was called outside Lockstep.Run.");

    /// <summary>The arithmetic to give to parties that will be run here.</summary>
    public static IArithmetic ArithmeticOn(Curve curve) => new Arithmetic(curve);

    /// <summary>Waits until every journey is ready for this step. The time from then on is billed to it.</summary>
    public static Task Enter(Step step) => Running.GateOf(step).Join(step);

    public static TResult[] Run<TItem, TResult>(
        ICurveEngine engine, StepClock clock, IEnumerable<TItem> items, Func<TItem, Task<TResult>> journey)
    {
        var (outer, lockstep) = (Current, new Lockstep(engine, clock));
        SetSynchronizationContext(lockstep);
        try
        {
            Task<TResult>[] journeys = [.. items.Select(journey)];
            lockstep.Drive();
            return Array.ConvertAll(journeys, ResultOf);
        }
        finally
        {
            SetSynchronizationContext(outer);
        }
    }

    public override void Post(SendOrPostCallback d, object? state) => _ready.Enqueue((d, state));

    private static TResult ResultOf<TResult>(Task<TResult> journey) => journey.IsCompleted
        ? journey.GetAwaiter().GetResult()
        : throw new InvalidOperationException("A journey waits for something other than the curve or a step.");

    private void Drive()
    {
        bool anyMoved = true;
        while (anyMoved)
        {
            anyMoved = Resume() || _desk.Serve() || _gates.Values.Any(gate => gate.Serve());
        }

        _timing?.Dispose();
    }

    /// <summary>A journey that is served usually goes on at once. The runtime may leave it for later instead.</summary>
    private bool Resume()
    {
        bool any = _ready.TryDequeue(out var next);
        next.Resume?.Invoke(next.State);
        return any;
    }

    private WaitingLine<Step, Step> GateOf(Step step)
    {
        if (!_gates.TryGetValue(step.Order, out var gate))
        {
            gate = new WaitingLine<Step, Step>(Open);
            _gates.Add(step.Order, gate);
        }

        return gate;
    }

    private Step[] Open(Step[] entering)
    {
        _timing?.Dispose();
        _timing = _clock.Time(entering[0], entering.Length);
        return entering;
    }

    private sealed class Arithmetic(Curve curve) : IArithmetic
    {
        public Curve Curve => curve;

        public Task<Point> TimesG(Scalar k) => Running._desk.TimesG.Join(k);

        public Task<Point> Times(Scalar k, Point p) => Running._desk.Times.Join((k, p));

        public Task<Point> Add(Point p, Point q) => Running._desk.Add.Join((p, q));

        public Task<Point?> Decode(CurvePoint point) => Running._desk.Decode.Join(point);

        public Task<EcdsaSignature> Sign(Scalar key, byte[] digest) => Running._desk.Sign.Join((key, digest));

        public Task<bool> Verify(Point key, byte[] digest, EcdsaSignature signature) =>
            Running._desk.Verify.Join((key, digest, signature));
    }
}
