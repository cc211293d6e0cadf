using System.Buffers;
using System.Collections.Concurrent;
using System.Security.Cryptography;
using ScmsSim.Crypto.Curves;
using ScmsSim.Scenarios;

namespace ScmsSim.Simulation;

/// <summary>Receives every key of a run. Batches are encoded on the worker threads and written in order.</summary>
internal interface IKeySink
{
    void Encode(KeyBatch batch, IBufferWriter<byte> buffer);

    void Write(ReadOnlySpan<byte> encoded);
}

/// <summary>The key expansion's outcome. The two lists hold the first few of their kind, in the run's order.</summary>
internal sealed record KeyResult(
    long Total,
    long Mismatched,
    long CrossChecked,
    string Digest,
    IReadOnlyList<KeyPairResult> FirstMismatches,
    IReadOnlyList<KeyPairResult> CrossCheckFailures)
{
    public long Matched => Total - Mismatched;
}

/// <summary>Streams all keys of a scenario through the parties, in batches, and adds up the outcome.</summary>
internal sealed class KeyFlow(Scenario scenario, ICurveEngine engine, RunContext context)
{
    private readonly int _batchSize = (int)Math.Min(engine.BatchSize, scenario.KeyCount);
    private readonly CrossCheck _crossCheck = new(scenario);
    private readonly ConcurrentQueue<Slot> _idle = [];
    private readonly List<KeyPairResult> _mismatches = [];
    private readonly List<KeyPairResult> _crossCheckFailures = [];
    private long _mismatched;
    private long _crossChecked;

    public KeyResult Run()
    {
        context.Progress.Begin("keys", scenario.KeyCount);
        using var digest = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        long batches = (scenario.KeyCount + _batchSize - 1) / _batchSize;
        new OrderedWork<Slot>(batches, context.Threads, Produce, slot => Consume(slot, digest), context.Cancellation).Run();
        string hex = Convert.ToHexStringLower(digest.GetHashAndReset());
        return new(scenario.KeyCount, _mismatched, _crossChecked, hex, _mismatches, _crossCheckFailures);
    }

    private Slot Produce(long number)
    {
        var slot = _idle.TryDequeue(out var idle)
            ? idle
            : new(new(scenario, engine, _batchSize), new byte[_batchSize * Point.CompressedLength]);
        long first = number * _batchSize;
        slot.Batch.Run(first, (int)Math.Min(_batchSize, scenario.KeyCount - first), context.Clock);
        slot.Differences.Clear();
        slot.CrossChecked = _crossCheck.Run(slot.Batch, context.Clock, slot.Differences);
        slot.CompressedLength = 0;
        foreach (ref readonly var key in slot.Batch.RaKeys)
        {
            slot.CompressedLength += key.Value.WriteCompressed(slot.Compressed.AsSpan(slot.CompressedLength));
        }

        slot.Encoded.ResetWrittenCount();
        context.Keys?.Encode(slot.Batch, slot.Encoded);
        return slot;
    }

    private void Consume(Slot slot, IncrementalHash digest)
    {
        digest.AppendData(slot.Compressed, 0, slot.CompressedLength);
        context.Keys?.Write(slot.Encoded.WrittenSpan);
        var matches = slot.Batch.Matches;
        int mismatched = matches.Count(false);
        for (int k = 0; mismatched > 0 && k < matches.Length && _mismatches.Count < context.MismatchesShown; k++)
        {
            if (!matches[k])
            {
                _mismatches.Add(slot.Batch.Describe(k));
            }
        }

        _mismatched += mismatched;
        _crossChecked += slot.CrossChecked;
        _crossCheckFailures.AddRange(slot.Differences.Take(Math.Max(1, context.MismatchesShown) - _crossCheckFailures.Count));
        context.Progress.Add(matches.Length);
        _idle.Enqueue(slot);
    }

    /// <summary>A batch with what was prepared for its turn.</summary>
    private sealed record Slot(KeyBatch Batch, byte[] Compressed)
    {
        public ArrayBufferWriter<byte> Encoded { get; } = new();

        public List<KeyPairResult> Differences { get; } = [];

        public int CompressedLength { get; set; }

        public int CrossChecked { get; set; }
    }
}
