namespace ScmsSim.Simulation.Scheduling;

/// <summary>How far some work has come. Workers add to it from any thread, and a display polls it or listens.</summary>
internal sealed class ProgressCounter(IProgress<RunProgress>? listener = null)
{
    private long _done;

    /// <summary>What is being counted, in the plural, and how many there are.</summary>
    public ProgressPhase Phase { get; private set; } = new("", 1, 0);

    public long Done => Interlocked.Read(ref _done);

    public void Begin(string unit, long total)
    {
        Interlocked.Exchange(ref _done, 0);
        Phase = new(unit, total, TimeProvider.System.GetTimestamp());
    }

    public void Add(long count)
    {
        long done = Interlocked.Add(ref _done, count);
        listener?.Report(new(Phase.Unit, done, Phase.Total));
    }
}

internal sealed record ProgressPhase(string Unit, long Total, long StartedAt);
