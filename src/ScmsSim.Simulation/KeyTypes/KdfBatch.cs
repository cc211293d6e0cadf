using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Kdfs;
using ScmsSim.Simulation.Scenarios;

namespace ScmsSim.Simulation.KeyTypes;

/// <summary>The KDF's 48 bytes for each key of a batch, end to end.</summary>
internal readonly record struct KdfOutput(ReadOnlyMemory<ExpansionInput> Inputs, ReadOnlyMemory<byte> Bytes)
{
    public const int Length = ExpansionFunction.OutputLength;

    public int Count => Inputs.Length;

    public ReadOnlySpan<byte> this[int place] => Bytes.Span.Slice(place * Length, Length);
}

/// <summary>Gathers one party's calls of the KDF, so that a kernel can take many at once. For one thread.</summary>
internal sealed class KdfBatch(KeyType keyType)
{
    private readonly Dictionary<Kdf, BatchKdf> _kernels = [];
    private readonly List<Repeated<Kdf>> _kdfs = [];
    private readonly ReusedArray<ExpansionInput> _inputs = new();
    private readonly ReusedArray<byte> _output = new();
    private int _count;

    /// <summary>Asks for KDF(k, prefix ‖ i ‖ j) at each of these indices. The purpose selects the prefix.</summary>
    public void Add(Kdf kdf, ExpansionKey k, Purpose purpose, IndexRun indices)
    {
        var inputs = _inputs.First(_count + indices.Count).Span;
        int place = _count;
        foreach (var index in indices)
        {
            inputs[place++] = new(k, purpose, index);
        }

        _count = place;

        // Neighbours with the same KDF share one call of its kernel.
        if (_kdfs is [.., var last] && last.Key == kdf)
        {
            _kdfs[^1] = kdf.Repeat(last.Times + indices.Count);
        }
        else
        {
            _kdfs.Add(kdf.Repeat(indices.Count));
        }
    }

    /// <summary>Answers all that was asked since the last call, whose result it overwrites.</summary>
    public KdfOutput Derive()
    {
        var inputs = _inputs.First(_count);
        var output = _output.First(_count * KdfOutput.Length);
        int first = 0;
        foreach (var (kdf, count) in _kdfs)
        {
            KernelOf(kdf).Derive(inputs.Span.Slice(first, count), output.Span.Slice(first * KdfOutput.Length, count * KdfOutput.Length));
            first += count;
        }

        _kdfs.Clear();
        _count = 0;
        return new(inputs, output);
    }

    private BatchKdf KernelOf(Kdf kdf)
    {
        if (!_kernels.TryGetValue(kdf, out var kernel))
        {
            kernel = keyType.Batched(kdf);
            _kernels.Add(kdf, kernel);
        }

        return kernel;
    }
}
