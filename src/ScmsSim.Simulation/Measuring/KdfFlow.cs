using ScmsSim.Crypto.Kdfs;
using ScmsSim.Simulation.Flows;
using ScmsSim.Simulation.KeyTypes;
using ScmsSim.Simulation.Results;
using ScmsSim.Simulation.Scheduling;

namespace ScmsSim.Simulation.Measuring;

/// <summary>A scenario's key flow with every party on one KDF, taken a batch at a time, in the batches that a run uses.</summary>
internal sealed class KdfFlow(Scenario original, Kdf kdf, KeyType keyType, TimeProvider time) : IDisposable
{
    private readonly KeyTally _tally = new(kdf, mismatchesShown: 1);

    public int BatchSize { get; } = KeyWorker.BatchSizeOf(original, keyType);

    public long Checked => _tally.Total;

    /// <summary>The outcome for the keys checked so far.</summary>
    public KeyResult Keys => _tally.Result;

    private KeyWorker Worker => field ??= new(original with { Kdf = kdf }, keyType);

    /// <summary>Takes the next batch through the flow, untimed, and adds up its outcome.</summary>
    public void CheckNextBatch() => _tally.Add(Worker.RunAndCheck(Checked, new StepClock(time)));

    /// <summary>Times one of the full batches that were checked. The rounds take them in turn, so every KDF has the same one.</summary>
    public StepCost[] Time(int round, int repeats) => TimeEachKey(Worker, round % (Checked / BatchSize), repeats, time);

    /// <summary>The time of each step for one key, from one batch that is run so many times.</summary>
    public static StepCost[] TimeEachKey(KeyWorker worker, long number, int repeats, TimeProvider time)
    {
        int size = worker.BatchSize;

        // A step shows only once it has a count, and key generation has none in a batch that starts no device.
        var clock = new StepClock(time);
        clock.Count(KeySteps.KeyGeneration);
        for (int k = 0; k < repeats; k++)
        {
            worker.Run(number * size, size, clock);
        }

        return StepCost.Of(clock, 1.0 / repeats / size);
    }

    public void Dispose() => _tally.Dispose();
}
