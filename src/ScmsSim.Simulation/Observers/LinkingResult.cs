using ScmsSim.Simulation.Observers;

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

    /// <summary>Those of <see cref="Linked"/> whose device it can also name.</summary>
    public long Named { get; internal init; }

    /// <summary>Pseudonyms that it tied to the wrong device, or put in a group that mixes devices.</summary>
    public long WronglyLinked { get; internal init; }

    /// <summary>All the pseudonyms that were heard.</summary>
    public long Of { get; internal init; }

    /// <summary>Whether it linked some, but at least as many wrongly, so that it cannot tell which of its links to trust.</summary>
    public bool IsLuck => Linked > 0 && WronglyLinked >= Linked && Narrowed == 0;

    /// <summary>Whether it linked some by more than luck.</summary>
    internal bool Succeeds => Linked > 0 && !IsLuck;

    /// <summary>Pseudonyms that it rightly put down to a few devices with one key, and then guessed.</summary>
    internal long Narrowed { get; init; }

    internal Members Members { get; init; }

    /// <summary>The observer's name in prose.</summary>
    internal string Title { get; init; } = "";
}
