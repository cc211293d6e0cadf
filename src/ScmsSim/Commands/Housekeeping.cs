using ScmsSim.Simulation;

namespace ScmsSim.Commands;

/// <summary>Chooses when a run collects garbage. The library leaves that to its host, whose process it is.</summary>
internal sealed class Housekeeping(IProgress<RunProgress> listener, int threads) : IProgress<RunProgress>
{
    private const long MostGarbageOfKeys = 4 << 20;

    private long _batches;
    private long _allocatedAtLastCollection = GC.GetTotalAllocatedBytes();

    /// <summary>A test can listen here, since the collector's own counts are those of its whole process.</summary>
    public Action Collect { get; init; } = () => GC.Collect(0);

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

    public void Report(RunProgress value)
    {
        bool isDue = value.Unit == "certificates" ? IsDueForCertificates() : IsDueForKeys();
        if (isDue && value.Done < value.Total)
        {
            Collect();
            _allocatedAtLastCollection = GC.GetTotalAllocatedBytes();
        }

        listener.Report(value);
    }

    /// <summary>
    /// A run keeps nothing of its keys, but each batch and each cross-check leaves a little garbage. Left alone, that fills the nurseries
    /// only after millions of keys, and peak memory follows the length of a run until then.
    /// </summary>
    private bool IsDueForKeys() => GC.GetTotalAllocatedBytes() - _allocatedAtLastCollection > MostGarbageOfKeys;

    /// <summary>
    /// A collection in the middle of a batch copies all its journeys, and one between batches almost nothing. With this program's
    /// settings, two batches fill most of a thread's nursery.
    /// </summary>
    private bool IsDueForCertificates() => ++_batches % (2 * threads) == 0;
}
