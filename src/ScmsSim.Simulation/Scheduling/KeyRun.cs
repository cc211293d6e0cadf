using System.Buffers;
using System.Collections.Concurrent;
using ScmsSim.Crypto.Curves;
using ScmsSim.Simulation.Flows;

namespace ScmsSim.Simulation.Scheduling;

/// <summary>Receives every key of a run. Batches are encoded on the worker threads and written in order.</summary>
internal interface IKeySink
{
    void Encode(KeyBatch batch, IBufferWriter<byte> buffer);

    void Write(ReadOnlySpan<byte> encoded);
}

/// <summary>Streams all keys of a scenario through the parties, in batches, and adds up the outcome.</summary>
internal sealed class KeyRun(Scenario scenario, ICurveEngine engine, RunContext context)
{
    private readonly int _batchSize = (int)Math.Min(engine.BatchSize, scenario.KeyCount);
    private readonly ConcurrentQueue<Parcel> _idle = [];

    public KeyResult Run()
    {
        context.Progress.Begin("keys", scenario.KeyCount);
        using var tally = new KeyTally(context.MismatchesShown);
        long batches = (scenario.KeyCount + _batchSize - 1) / _batchSize;
        new OrderedWork<Parcel>(batches, context.Threads, Produce, parcel => Consume(parcel, tally), context.Cancellation).Run();
        return tally.Result;
    }

    private Parcel Produce(long number)
    {
        var parcel = _idle.TryDequeue(out var idle) ? idle : NewParcel();
        parcel.Batch.Run(number * _batchSize, context.Clock);
        parcel.Encoded.ResetWrittenCount();
        context.Keys?.Encode(parcel.Batch.Keys, parcel.Encoded);
        return parcel;
    }

    /// <summary>Takes a batch through unseen: once to load the code and touch the buffers, and once more to fill the caches.</summary>
    private Parcel NewParcel()
    {
        using var timing = context.Clock.Time(KeySteps.EngineSetUp, 0);
        var batch = new CheckedBatch(scenario, engine, _batchSize);
        if (context.IsTimed)
        {
            var unseen = new StepClock(TimeProvider.System);
            batch.Run(0, unseen);
            batch.Keys.Run(0, _batchSize, unseen);
        }

        return new(batch, new());
    }

    private void Consume(Parcel parcel, KeyTally tally)
    {
        tally.Add(parcel.Batch);
        context.Keys?.Write(parcel.Encoded.WrittenSpan);
        context.Progress.Add(parcel.Batch.Keys.Count);
        _idle.Enqueue(parcel);
    }

    /// <summary>A batch with the sink's encoding of it.</summary>
    private sealed record Parcel(CheckedBatch Batch, ArrayBufferWriter<byte> Encoded);
}
