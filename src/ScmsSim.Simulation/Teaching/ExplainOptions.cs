namespace ScmsSim.Simulation;

/// <summary>Which key to explain. The work is done on the caller's thread.</summary>
public sealed class ExplainOptions
{
    /// <summary>The device's name. By default it is a revoked one, else one with a KDF of its own, else the first.</summary>
    public string? Device { get; init; }

    /// <summary>The period. By default it is that of the device's revocation, or else the first.</summary>
    public uint? I { get; init; }

    /// <summary>The key's number within the period. By default it is the first.</summary>
    public uint? J { get; init; }

    /// <summary>Is told how many keys' stories are done.</summary>
    public IProgress<RunProgress>? Progress { get; init; }

    /// <summary>The page lets the student pick another key nearby, and another kind of KDF, so it needs their stories too.</summary>
    internal bool WithNeighbours { get; init; }

    /// <summary>For those stories, of which each KDF's can have a thread.</summary>
    internal int Threads { get; init; } = 1;
}
