namespace ScmsSim.Simulation.Running;

/// <summary>One party's part of a run. Steps are reported by <see cref="Order"/>.</summary>
internal sealed record Step(int Order, string Party, string Name);

/// <summary>Adds up the time of each step, a batch at a time. Threads may share it.</summary>
internal sealed class StepClock(TimeProvider time)
{
    private readonly Dictionary<Step, (long Count, long Ticks)> _totals = new(ReferenceEqualityComparer.Instance);
    private readonly Lock _lock = new();

    public TimeProvider Source => time;

    /// <summary>Times until the result is disposed, and credits the step with <paramref name="count"/> items.</summary>
    public Running Time(Step step, long count) => new(this, step, count, time.GetTimestamp());

    public T Time<T>(Step step, long count, Func<T> work)
    {
        using (Time(step, count))
        {
            return work();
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

    private void Stop(Step step, long count, long start)
    {
        long ticks = time.GetTimestamp() - start;
        lock (_lock)
        {
            var total = _totals.GetValueOrDefault(step);
            _totals[step] = (total.Count + count, total.Ticks + ticks);
        }
    }

    internal readonly struct Running(StepClock clock, Step step, long count, long start) : IDisposable
    {
        public void Dispose() => clock.Stop(step, count, start);
    }
}
