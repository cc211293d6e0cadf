namespace ScmsSim.Tests.Support;

/// <summary>The real clock at 25 times its speed. Samples still vary as real ones do, and a warm-up is over in 0.1 s.</summary>
internal sealed class HastyClock : TimeProvider
{
    public override long TimestampFrequency => System.TimestampFrequency / 25;
}
