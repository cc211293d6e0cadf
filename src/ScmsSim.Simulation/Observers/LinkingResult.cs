namespace ScmsSim.Simulation;

/// <summary>One observer's attempt to link pseudonyms, and its score. A failed attempt is no proof that every attempt would fail.</summary>
public sealed record LinkingResult
{
    internal LinkingResult()
    {
    }

    /// <summary>Who tried, as <c>run --json</c> names it.</summary>
    public string Observer { get; internal init; } = "";

    /// <summary>What it tried.</summary>
    public string Attempt { get; internal init; } = "";

    /// <summary>Pseudonyms that it rightly tied to a named device, or put in a group of two or more from one device.</summary>
    public long Linked { get; internal init; }

    /// <summary>Pseudonyms that it tied to the wrong device, or put in a group that mixes devices.</summary>
    public long WronglyLinked { get; internal init; }

    /// <summary>All the pseudonyms that were heard.</summary>
    public long Of { get; internal init; }

    /// <summary>The observer's name in prose.</summary>
    internal string Title { get; init; } = "";
}
