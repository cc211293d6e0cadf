using System.Security.Cryptography;

namespace ScmsSim.Simulation.Scheduling;

/// <summary>Adds up the outcome of batches, which must come in the run's order.</summary>
internal sealed class KeyTally(int mismatchesShown) : IDisposable
{
    private readonly IncrementalHash _digest = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
    private readonly List<KeyPairResult> _mismatches = [];
    private readonly List<KeyPairResult> _crossCheckFailures = [];
    private long _mismatched;
    private long _crossChecked;

    public long Total { get; private set; }

    /// <summary>The outcome for the keys added so far.</summary>
    public KeyResult Result => new()
    {
        Total = Total,
        Mismatched = _mismatched,
        CrossChecked = _crossChecked,
        Digest = Convert.ToHexStringLower(_digest.GetCurrentHash()),
        FirstMismatches = _mismatches,
        CrossCheckFailures = _crossCheckFailures,
    };

    public void Add(CheckedBatch batch)
    {
        _digest.AppendData(batch.Compressed);
        var matches = batch.Keys.Matches;
        int mismatched = matches.Count(false);
        for (int k = 0; mismatched > 0 && k < matches.Length && _mismatches.Count < mismatchesShown; k++)
        {
            if (!matches[k])
            {
                _mismatches.Add(batch.Keys.Describe(k));
            }
        }

        Total += matches.Length;
        _mismatched += mismatched;
        _crossChecked += batch.CrossChecked;
        _crossCheckFailures.AddRange(batch.CrossCheckFailures.Take(Math.Max(1, mismatchesShown) - _crossCheckFailures.Count));
    }

    public void Dispose() => _digest.Dispose();
}
