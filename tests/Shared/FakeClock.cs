namespace ScmsSim.Testing;

/// <summary>A clock that moves only when told to, or by a fixed step each time that it is read.</summary>
internal sealed class FakeClock(long ticksPerSecond = 1_000_000_000, double secondsEachReading = 0) : TimeProvider
{
    private long _picoseconds;

    public override long TimestampFrequency => ticksPerSecond;

    public double Seconds => _picoseconds / 1e12;

    public void Advance(double nanos) => _picoseconds += (long)Math.Round(nanos * 1e3);

    public override long GetTimestamp()
    {
        Advance(secondsEachReading * 1e9);
        return _picoseconds / (1_000_000_000_000 / ticksPerSecond);
    }
}
