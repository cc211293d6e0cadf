using ScmsSim.Simulation.Flows;

namespace ScmsSim.Simulation.Scheduling;

/// <summary>Adds up the time of each step, a batch at a time. Threads may share it.</summary>
internal sealed class StepClock(TimeProvider time)
{
    private readonly Dictionary<Step, (long Count, long Ticks)> _totals = new(ReferenceEqualityComparer.Instance);
    private readonly Lock _lock = new();

    public TimeProvider Source => time;

    /// <summary>
    /// If set, the garbage collector's pauses are billed to this step. They come from keeping many journeys in flight, and would
    /// fall on whichever party happened to be at work.
    /// </summary>
    public Step? Pauses { get; init; }

    /// <summary>Hears of each step as it ends with items done, for progress within a run that is a single batch.</summary>
    public Action<Step>? OnStep { get; init; }

    /// <summary>The wall time spent on getting ready to be timed. It belongs to no step.</summary>
    public TimeSpan WarmUpTime { get; private set; }

    private TimeSpan PausedSoFar => Pauses is null ? default : GC.GetTotalPauseDuration();

    public static StepClock For(Scenario scenario, TimeProvider time) =>
        new(time) { Pauses = scenario.Certificates == CertificateKind.None ? null : CertificateSteps.Collect };

    /// <summary>Times until the result is disposed, and credits the step with <paramref name="count"/> items.</summary>
    public Running Time(Step step, long count) => new(this, step, count, time.GetTimestamp(), PausedSoFar);

    public T Time<T>(Step step, long count, Func<T> work)
    {
        using (Time(step, count))
        {
            return work();
        }
    }

    /// <summary>Only for the thread that started the run, and while no step is under way.</summary>
    public T WarmUp<T>(Func<T> work)
    {
        long start = time.GetTimestamp();
        var result = work();
        WarmUpTime += time.GetElapsedTime(start);
        return result;
    }

    public void WarmUp(Action work) => WarmUp(() =>
    {
        work();
        return true;
    });

    /// <summary>Times steps that follow one another, until the result is disposed.</summary>
    public Sequence InTurn() => new(this);

    /// <summary>Counts a step once, with no time.</summary>
    public void Count(Step step)
    {
        lock (_lock)
        {
            Add(step, count: 1, ticks: 0);
        }
    }

    public IReadOnlyList<StepTime> Totals()
    {
        lock (_lock)
        {
            return [.. _totals.Where(total => total.Value.Count > 0).OrderBy(total => total.Key.Order).Select(total =>
                new StepTime(total.Key.Party, total.Key.Name, total.Value.Count, (double)total.Value.Ticks / time.TimestampFrequency))];
        }
    }

    private void Stop(Step step, long count, long start, TimeSpan pausedBefore)
    {
        long paused = (long)((PausedSoFar - pausedBefore).TotalSeconds * time.TimestampFrequency);
        long ticks = time.GetTimestamp() - start;
        paused = Math.Min(paused, ticks);
        lock (_lock)
        {
            Add(step, count, ticks - paused);
            if (Pauses is not null && paused > 0)
            {
                Add(Pauses, _totals.ContainsKey(Pauses) ? 0 : 1, paused);
            }
        }

        if (count > 0)
        {
            OnStep?.Invoke(step);
        }
    }

    private void Add(Step step, long count, long ticks)
    {
        var total = _totals.GetValueOrDefault(step);
        _totals[step] = (total.Count + count, total.Ticks + ticks);
    }

    internal readonly struct Running(StepClock clock, Step step, long count, long start, TimeSpan pausedBefore) : IDisposable
    {
        public void Dispose() => clock.Stop(step, count, start, pausedBefore);
    }

    internal sealed class Sequence(StepClock clock) : IDisposable
    {
        private Running? _current;

        /// <summary>Ends the step before, and starts this one.</summary>
        public void Enter(Step step, long count)
        {
            Dispose();
            _current = clock.Time(step, count);
        }

        public void Dispose()
        {
            _current?.Dispose();
            _current = null;
        }
    }
}
