using System.Buffers;
using System.Collections.Concurrent;
using ScmsSim.Crypto.Curves;

namespace ScmsSim.Simulation.Running;

/// <summary>Receives every key of a run. Batches are encoded on the worker threads and written in order.</summary>
internal interface IKeySink
{
    void Encode(KeyBatch batch, IBufferWriter<byte> buffer);

    void Write(ReadOnlySpan<byte> encoded);
}

/// <summary>Streams all keys of a scenario through the parties, in batches, and adds up the outcome.</summary>
internal sealed class KeyFlow(Scenario scenario, ICurveEngine engine, RunContext context)
{
    private readonly int _batchSize = (int)Math.Min(engine.BatchSize, scenario.KeyCount);
    private readonly ConcurrentQueue<Slot> _idle = [];

    public KeyResult Run()
    {
        context.Progress.Begin("keys", scenario.KeyCount);
        using var tally = new KeyTally(context.MismatchesShown);
        long batches = (scenario.KeyCount + _batchSize - 1) / _batchSize;
        new OrderedWork<Slot>(batches, context.Threads, Produce, slot => Consume(slot, tally), context.Cancellation).Run();
        return tally.Result;
    }

    private Slot Produce(long number)
    {
        var slot = _idle.TryDequeue(out var idle) ? idle : new(new(scenario, engine, _batchSize), new());
        slot.Batch.Run(number * _batchSize, context.Clock);
        slot.Encoded.ResetWrittenCount();
        context.Keys?.Encode(slot.Batch.Keys, slot.Encoded);
        return slot;
    }

    private void Consume(Slot slot, KeyTally tally)
    {
        tally.Add(slot.Batch);
        context.Keys?.Write(slot.Encoded.WrittenSpan);
        context.Progress.Add(slot.Batch.Keys.Count);
        _idle.Enqueue(slot);
    }

    /// <summary>A batch with the sink's encoding of it.</summary>
    private sealed record Slot(CheckedBatch Batch, ArrayBufferWriter<byte> Encoded);
}
