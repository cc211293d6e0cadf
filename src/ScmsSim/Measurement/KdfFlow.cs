using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Kdfs;
using ScmsSim.Simulation;
using ScmsSim.Simulation.Running;

namespace ScmsSim.Measurement;

/// <summary>Nanoseconds for each cocoon key, by step, with the RA's and the device's halves added together.</summary>
internal readonly record struct FlowSample(double Kdf, double Expansion, double Check, double KeyGeneration)
{
    public double Total => Kdf + Expansion + Check + KeyGeneration;
}

/// <summary>A scenario's key flow with every party on one KDF, taken a batch at a time, in the batches that a run uses.</summary>
internal sealed class KdfFlow(Scenario original, Kdf kdf, ICurveEngine engine, TimeProvider time) : IDisposable
{
    private readonly KeyTally _tally = new(mismatchesShown: 1);

    public int BatchSize { get; } = (int)Math.Min(engine.BatchSize, original.KeyCount);

    public long Checked => _tally.Total;

    /// <summary>The outcome for the keys checked so far.</summary>
    public KeyResult Keys => _tally.Result;

    private CheckedBatch Batch => field ??= new(original with { Kdf = kdf }, engine, BatchSize);

    /// <summary>Takes the next batch through the flow, untimed, and adds up its outcome.</summary>
    public void CheckNextBatch()
    {
        Batch.Run(Checked, new StepClock(time));
        _tally.Add(Batch);
    }

    /// <summary>Times one of the full batches that were checked. The rounds take them in turn, so every KDF has the same one.</summary>
    public FlowSample Time(int round, int repeats)
    {
        var clock = new StepClock(time);
        for (int k = 0; k < repeats; k++)
        {
            Batch.Keys.Run(round % (Checked / BatchSize) * BatchSize, BatchSize, clock);
        }

        var totals = clock.Totals();
        double Nanos(params Step[] steps) => 1e9 / repeats / BatchSize
            * totals.Where(total => steps.Any(step => (step.Party, step.Name) == (total.Party, total.Step))).Sum(total => total.Seconds);
        return new(
            Nanos(KeySteps.RaKdf, KeySteps.DeviceKdf),
            Nanos(KeySteps.RaExpansion, KeySteps.DeviceExpansion),
            Nanos(KeySteps.Check),
            Nanos(KeySteps.KeyGeneration));
    }

    public void Dispose() => _tally.Dispose();
}
