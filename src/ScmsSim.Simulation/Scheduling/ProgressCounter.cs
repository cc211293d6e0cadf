namespace ScmsSim.Simulation.Scheduling;

/// <summary>Tells a listener how far some work has come. For one thread at a time.</summary>
internal sealed class ProgressCounter(IProgress<RunProgress>? listener = null)
{
    private RunProgress _now;

    public long Done => _now.Done;

    /// <summary>Starts a phase: what is being counted, in the plural, and how many there are.</summary>
    public void Begin(string unit, long total) => _now = new(unit, Done: 0, total);

    public void Add(long count)
    {
        _now = _now with { Done = _now.Done + count };
        listener?.Report(_now);
    }
}
