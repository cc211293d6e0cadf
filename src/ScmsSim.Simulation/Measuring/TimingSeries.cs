namespace ScmsSim.Simulation.Measuring;

/// <summary>Samples of one thing, one for each round. A sample is the time of <paramref name="Calls"/> calls, divided by that.</summary>
internal sealed record TimingSeries(int Calls, IReadOnlyList<double> Nanos)
{
    public Distribution Summary { get; } = Distribution.Of(Nanos);
}
