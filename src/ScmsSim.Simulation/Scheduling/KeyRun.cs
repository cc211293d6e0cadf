using System.Buffers;
using System.Collections.Concurrent;
using ScmsSim.Simulation.Flows;
using ScmsSim.Simulation.KeyTypes;
using ScmsSim.Simulation.Results;

namespace ScmsSim.Simulation.Scheduling;

/// <summary>Receives every key of a run. Batches are encoded on the worker threads and written in order.</summary>
internal interface IKeySink
{
    void Encode(CocoonPairs pairs, IBufferWriter<byte> buffer);

    void Write(ReadOnlySpan<byte> encoded);
}

/// <summary>Streams all keys of a scenario through the key flow, in batches and on several threads, and adds up the outcome.</summary>
internal sealed class KeyRun(Scenario scenario, KeyType keyType, RunContext context)
{
    private readonly int _batchSize = KeyWorker.BatchSizeOf(scenario, keyType);
    private readonly ConcurrentQueue<Desk> _idle = [];

    public KeyResult Run()
    {
        context.Progress.Begin("keys", scenario.KeyCount);
        using var tally = new KeyTally(scenario.Kdf, context.MismatchesShown);
        long batches = (scenario.KeyCount + _batchSize - 1) / _batchSize;
        new OrderedWork<Parcel>(batches, context.Threads, Produce, parcel => Consume(parcel, tally), context.Cancellation).Run();
        return tally.Result;
    }

    private Parcel Produce(long number)
    {
        var desk = _idle.TryDequeue(out var idle) ? idle : NewDesk();
        var batch = desk.Worker.RunAndCheck(number * _batchSize, context.Clock);
        desk.Encoded.ResetWrittenCount();
        context.Keys?.Encode(batch.Pairs, desk.Encoded);
        return new(desk, batch);
    }

    /// <summary>Takes a batch through unseen: once to load the code and touch the buffers, and once more to fill the caches.</summary>
    private Desk NewDesk()
    {
        using var timing = context.Clock.Time(KeySteps.EngineSetUp, 0);
        var worker = new KeyWorker(scenario, keyType);
        if (context.IsTimed)
        {
            var unseen = new StepClock(TimeProvider.System);
            worker.RunAndCheck(0, unseen);
            worker.Run(0, _batchSize, unseen);
        }

        return new(worker, new());
    }

    private void Consume(Parcel parcel, KeyTally tally)
    {
        tally.Add(parcel.Batch);
        context.Keys?.Write(parcel.Desk.Encoded.WrittenSpan);
        context.Progress.Add(parcel.Batch.Pairs.Count);
        _idle.Enqueue(parcel.Desk);
    }

    /// <summary>The buffers that one batch needs until its turn: a worker's, and the sink's.</summary>
    private sealed record Desk(KeyWorker Worker, ArrayBufferWriter<byte> Encoded);

    private sealed record Parcel(Desk Desk, CheckedBatch Batch);
}
