using ScmsSim.Inspection.Input;
using ScmsSim.Simulation;

namespace ScmsSim.Inspection;

/// <summary>What inspecting, opening and checking have in common. Nothing here changes a result.</summary>
public abstract class WorkOptions
{
    private protected WorkOptions()
    {
    }

    /// <summary>How many threads to use, the caller's among them, within a run's bounds. With 1, the default, none is started.</summary>
    public int Threads
    {
        get;
        init => field = new RunOptions { Threads = value }.Threads;
    } = 1;

    /// <summary>
    /// Is told how much has been read, by one thread at a time: "bytes" of a stream, or "files" of a download. The total is 0 where a
    /// stream cannot tell its length.
    /// </summary>
    public IProgress<RunProgress>? Progress { get; init; }

    /// <summary>Is told of each doubt about how the input was read, such as text that is not UTF-8.</summary>
    public Action<string>? OnWarning { get; init; }

    internal Action<string> Warn => OnWarning ?? Warnings.Ignore;
}
