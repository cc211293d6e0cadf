using ScmsSim.Simulation.Scheduling;

namespace ScmsSim.Simulation;

/// <summary>How to run a scenario. Nothing here changes a key or a certificate.</summary>
public sealed class RunOptions
{
    /// <summary>What does the arithmetic.</summary>
    public EngineKind Engine { get; init; }

    /// <summary>How many threads to use, the caller's among them. With 1, the default, none is started.</summary>
    public int Threads { get; init => field = RunContext.CheckedThreads(value); } = 1;

    /// <summary>Is told after each batch how far the run has come, by one of the run's threads at a time.</summary>
    public IProgress<RunProgress>? Progress { get; init; }

    internal int MismatchesShown { get; init; } = RunContext.DefaultMismatchesShown;

    /// <summary>The tool's writer of the key table.</summary>
    internal IKeySink? Keys { get; init; }

    /// <summary>The tool's writer of the certificates and messages.</summary>
    internal ICertificateSink? Certificates { get; init; }
}
