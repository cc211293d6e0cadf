using ScmsSim.Crypto.Curves;

namespace ScmsSim.Simulation.Scheduling;

/// <summary>A batch with all that its tally needs and that can be worked out on any thread, ahead of its turn.</summary>
internal sealed class CheckedBatch(Scenario scenario, ICurveEngine engine, int capacity)
{
    private readonly CrossCheck _crossCheck = new(scenario);
    private readonly List<KeyPairResult> _crossCheckFailures = [];
    private readonly byte[] _compressed = new byte[capacity * Point.CompressedLength];
    private int _compressedLength;

    public KeyBatch Keys { get; } = new(scenario, engine, capacity);

    public int CrossChecked { get; private set; }

    public IReadOnlyList<KeyPairResult> CrossCheckFailures => _crossCheckFailures;

    /// <summary>The RA's keys, end to end, as the digest takes them.</summary>
    public ReadOnlySpan<byte> Compressed => _compressed.AsSpan(0, _compressedLength);

    /// <summary>Runs the keys from <paramref name="first"/> on, as many as fit or are left.</summary>
    public void Run(long first, StepClock clock)
    {
        Keys.Run(first, (int)Math.Min(capacity, scenario.KeyCount - first), clock);
        _crossCheckFailures.Clear();
        CrossChecked = _crossCheck.Run(Keys, clock, _crossCheckFailures);
        _compressedLength = 0;
        foreach (ref readonly var key in Keys.RaKeys)
        {
            _compressedLength += key.Value.WriteCompressed(_compressed.AsSpan(_compressedLength));
        }
    }
}
