using System.Security.Cryptography;
using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Kdfs;
using ScmsSim.Measurement;
using ScmsSim.Scenarios;

namespace ScmsSim.Simulation;

/// <summary>Nanoseconds for each cocoon key, by step, with the RA's and the device's halves added together.</summary>
internal readonly record struct FlowSample(double Kdf, double Expansion, double Check, double KeyGeneration)
{
    public double Total => Kdf + Expansion + Check + KeyGeneration;
}

/// <summary>A scenario's key flow with every party on one KDF, taken a batch at a time, in the batches that a run uses.</summary>
internal sealed class KdfFlow(Scenario original, Kdf kdf, ICurveEngine engine, TimeProvider time) : IDisposable
{
    private readonly IncrementalHash _digest = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
    private readonly List<KeyPairResult> _mismatches = [];
    private readonly List<KeyPairResult> _crossCheckFailures = [];
    private long _mismatched;
    private long _crossChecked;

    public int BatchSize { get; } = (int)Math.Min(engine.BatchSize, original.KeyCount);

    public long Checked { get; private set; }

    /// <summary>The outcome for the keys checked so far.</summary>
    public KeyResult Keys =>
        new(Checked, _mismatched, _crossChecked, Convert.ToHexStringLower(_digest.GetCurrentHash()), _mismatches, _crossCheckFailures);

    private Scenario Scenario { get; } = original with { Kdf = kdf };

    private KeyBatch Batch => field ??= new(Scenario, engine, BatchSize);

    /// <summary>Takes the next batch through the flow, untimed, and adds up its outcome.</summary>
    public void CheckNextBatch()
    {
        var clock = new StepClock(time);
        Batch.Run(Checked, (int)Math.Min(BatchSize, Scenario.KeyCount - Checked), clock);
        Checked += Batch.Count;
        _crossChecked += new CrossCheck(Scenario).Run(Batch, clock, _crossCheckFailures);
        _mismatched += Batch.Matches.Count(false);
        if (_mismatches.Count == 0 && Batch.Matches.IndexOf(false) is >= 0 and int place)
        {
            _mismatches.Add(Batch.Describe(place));
        }

        Span<byte> compressed = stackalloc byte[Point.CompressedLength];
        foreach (ref readonly var key in Batch.RaKeys)
        {
            _digest.AppendData(compressed[..key.Value.WriteCompressed(compressed)]);
        }
    }

    /// <summary>Times one of the full batches that were checked. The rounds take them in turn, so every KDF has the same one.</summary>
    public FlowSample Time(int round, int repeats)
    {
        var clock = new StepClock(time);
        for (int k = 0; k < repeats; k++)
        {
            Batch.Run(round % (Checked / BatchSize) * BatchSize, BatchSize, clock);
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

    public void Dispose() => _digest.Dispose();
}
