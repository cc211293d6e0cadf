namespace ScmsSim.Simulation.Faults;

/// <summary>A protection that a scenario can break. A new one is a class, and a line in <see cref="All"/>.</summary>
internal abstract class Fault
{
    public static IReadOnlyList<Fault> All { get; } =
    [
        new RaSwapsKey(),
        new TamperedResponse(),
        new NoAcaRandomness(),
        new NoShuffle(),
        new ConstantAcaRandomness(),
        new FixedTemporaryId(),
        new PublicExpansionKey(),
        new OneLinkageAuthority(),
    ];

    /// <summary>Its name in a scenario.</summary>
    public abstract string Name { get; }

    /// <summary>Its label in the playground, which must not give away who wins.</summary>
    public abstract string Title { get; }

    /// <summary>The id of the step of <c>explain</c> in which it shows.</summary>
    public abstract string Step { get; }

    /// <summary>What a student is told there, with symbols between backticks.</summary>
    public abstract string Lesson { get; }

    /// <summary>Changes what a party does, on top of any other faults.</summary>
    public abstract Conduct Break(Conduct conduct);
}
