using System.Security.Cryptography;

namespace ScmsSim.Simulation;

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
    public KeyResult Result =>
        new(Total, _mismatched, _crossChecked, Convert.ToHexStringLower(_digest.GetCurrentHash()), _mismatches, _crossCheckFailures);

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
