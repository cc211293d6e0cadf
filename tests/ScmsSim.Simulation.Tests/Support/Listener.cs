namespace ScmsSim.Simulation.Tests.Support;

/// <summary>Keeps every report of progress, and the threads that made them.</summary>
internal sealed class Listener : IProgress<RunProgress>
{
    public List<RunProgress> Reports { get; } = [];

    public HashSet<int> Threads { get; } = [];

    public Action? OnReport { get; init; }

    public void Report(RunProgress value)
    {
        Reports.Add(value);
        Threads.Add(Environment.CurrentManagedThreadId);
        OnReport?.Invoke();
    }
}
