using ScmsSim.Inspection.Input;
using ScmsSim.Simulation;

namespace ScmsSim.Inspection.Work;

/// <summary>Reports how much of a stream has been read, and stops reading once the work is cancelled.</summary>
internal sealed class WatchedStream(Stream inner, IProgress<RunProgress>? progress, CancellationToken cancellation) : ReadOnlyStream
{
    private long _done;

    /// <summary>How many bytes there are to read, or 0 where the stream cannot tell.</summary>
    public long Total { get; } = inner.CanSeek ? inner.Length - inner.Position : 0;

    public override int Read(byte[] buffer, int offset, int count)
    {
        cancellation.ThrowIfCancellationRequested();
        int read = inner.Read(buffer, offset, count);
        if (read > 0)
        {
            _done += read;
            progress?.Report(new("bytes", _done, Total));
        }

        return read;
    }
}
