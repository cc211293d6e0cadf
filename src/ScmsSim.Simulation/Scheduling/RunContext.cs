
namespace ScmsSim.Simulation.Scheduling;

/// <summary>How a scenario is run. Nothing here changes a key or a certificate.</summary>
internal sealed record RunContext(StepClock Clock, CancellationToken Cancellation)
{
    public const int MaxThreads = 256;
    public const int DefaultMismatchesShown = 3;

    public int Threads { get; init; } = 1;

    /// <summary>A run whose times nobody sees needs no warm-up, and is too small for tables of the authorities' keys.</summary>
    public bool IsTimed { get; init; } = true;

    public int MismatchesShown { get; init; } = DefaultMismatchesShown;

    public ProgressCounter Progress { get; init; } = new();

    public IKeySink? Keys { get; init; }

    public ICertificateSink? Certificates { get; init; }

    public static int CheckedThreads(int threads)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(threads, 1, nameof(Threads));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(threads, MaxThreads, nameof(Threads));
        return threads;
    }
}
