namespace ScmsSim.Simulation.Flows;

/// <summary>One party's part of a run. Steps are reported by <see cref="Order"/>.</summary>
internal sealed record Step(int Order, string Party, string Name)
{
    /// <summary>For a flow whose time nobody wants.</summary>
    public static Action<Step> Untimed { get; } = _ => { };
}
