using ScmsSim.Simulation.Scheduling;

namespace ScmsSim.Simulation.Measuring;

/// <summary>One step's time in one sample.</summary>
internal readonly record struct StepCost(string Party, string Step, double Nanos)
{
    /// <summary>A clock's totals, each multiplied by a factor.</summary>
    public static StepCost[] Of(StepClock clock, double factor) =>
        [.. clock.Totals().Select(total => new StepCost(total.Party, total.Step, 1e9 * factor * total.Seconds))];
}

/// <summary>
/// A sample for each round, by step. A party's or a flow's series sums the steps of each sample, and never their medians.
/// </summary>
/// <param name="calls">The keys, or the runs, in a sample.</param>
/// <param name="samples">One for each round.</param>
internal sealed class StepSamples(int calls, IReadOnlyList<StepCost[]> samples)
{
    public int Calls => calls;

    public int Rounds => samples.Count;

    public IReadOnlyList<(string Party, string Step)> Steps { get; } =
        [.. samples.SelectMany(sample => sample).Select(cost => (cost.Party, cost.Step)).Distinct()];

    public IReadOnlyList<StepTiming> Timings =>
        field ??= [.. Steps.Select(step => new StepTiming(step.Party, step.Step, OfStep(step).Summary))];

    public TimingSeries Total => Sum(_ => true);

    public TimingSeries OfParty(string party) => Sum(cost => cost.Party == party);

    public TimingSeries OfStep((string Party, string Step) step) => Sum(cost => (cost.Party, cost.Step) == step);

    public TimingSeries Sum(Func<StepCost, bool> counts) =>
        new(calls, [.. samples.Select(sample => sample.Where(counts).Sum(cost => cost.Nanos))]);
}
