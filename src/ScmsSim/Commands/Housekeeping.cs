using ScmsSim.Simulation;

namespace ScmsSim.Commands;

/// <summary>Times the garbage collections of a run with certificates. The library leaves that to its host, whose process it is.</summary>
internal sealed class Housekeeping(IProgress<RunProgress> listener, int threads) : IProgress<RunProgress>
{
    private long _batches;

    /// <summary>
    /// The system maps a page when it is first used, which can cost a short step more than its work. This uses the nursery's up front.
    /// </summary>
    public static void TouchMemory()
    {
        const int Piece = 4096, Most = 32 << 20;
        int collections = GC.CollectionCount(0);
        for (int used = 0; used < Most && GC.CollectionCount(0) < collections + 2; used += Piece)
        {
            GC.KeepAlive(new byte[Piece]);
        }
    }

    /// <summary>
    /// A collection in the middle of a batch copies all its journeys, and one between batches almost nothing. With this program's
    /// settings, two batches fill most of a thread's nursery.
    /// </summary>
    public void Report(RunProgress value)
    {
        if (value.Unit == "certificates" && value.Done < value.Total && ++_batches % (2 * threads) == 0)
        {
            GC.Collect(0);
        }

        listener.Report(value);
    }
}
