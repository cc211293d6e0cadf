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

    private long Batches => (scenario.KeyCount + _batchSize - 1) / _batchSize;

    public KeyResult Run()
    {
        if (context.IsTimed)
        {
            context.Clock.WarmUp(PrepareDesks);
        }

        context.Progress.Begin("keys", scenario.KeyCount);
        using var tally = new KeyTally(scenario.Kdf, context.MismatchesShown);
        new OrderedWork<Parcel>(Batches, context.Threads, Produce, parcel => Consume(parcel, tally), context.Cancellation).Run();
        return tally.Result;
    }

    /// <summary>Takes a batch through each desk that the run can need, unseen, to load the code and to touch the buffers.</summary>
    private void PrepareDesks()
    {
        var unseen = new StepClock(TimeProvider.System);
        using var tally = new KeyTally(scenario.Kdf, context.MismatchesShown);

        // Compiling has emptied the caches, so the first desk takes its batch once more.
        void Keep(Parcel parcel)
        {
            tally.Add(parcel.Batch);
            if (_idle.IsEmpty)
            {
                parcel.Desk.Worker.Run(0, _batchSize, unseen);
            }

            _idle.Enqueue(parcel.Desk);
        }

        long desks = Math.Min(Batches, OrderedWork.MostAlive(context.Threads));
        new OrderedWork<Parcel>(desks, context.Threads, _ => Fill(NewDesk(), number: 0, unseen), Keep, context.Cancellation).Run();
    }

    private Desk NewDesk() => new(new KeyWorker(scenario, keyType), new());

    private Parcel Produce(long number) => Fill(_idle.TryDequeue(out var idle) ? idle : NewDesk(), number, context.Clock);

    private Parcel Fill(Desk desk, long number, StepClock clock)
    {
        var batch = desk.Worker.RunAndCheck(number * _batchSize, clock);
        desk.Encoded.ResetWrittenCount();
        context.Keys?.Encode(batch.Pairs, desk.Encoded);
        return new(desk, batch);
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
