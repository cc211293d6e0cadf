using ScmsSim.Inspection;
using ScmsSim.Output;

namespace ScmsSim.Reports.Inspect;

/// <summary>Lists a capture's frames as they stream by. It writes nothing until the input has proved to be a capture.</summary>
internal abstract class CaptureListing(Terminal terminal) : IDisposable
{
    /// <summary>The counts so far, while the listing has a start and no end.</summary>
    private CaptureResult? _unfinished;

    protected Terminal Terminal => terminal;

    public void Add(FrameSummary frame)
    {
        Start(frame.Capture!);
        WriteFrame(frame);
    }

    public void Finish(CaptureResult capture)
    {
        Start(capture);
        End(isWhole: capture.Damage is null);
    }

    /// <summary>Ends a listing that was interrupted.</summary>
    public void Dispose() => End(isWhole: false);

    protected abstract void WriteStart();

    protected abstract void WriteFrame(FrameSummary frame);

    protected abstract void WriteEnd(CaptureResult capture, bool isWhole);

    private void Start(CaptureResult capture)
    {
        if (_unfinished is null)
        {
            _unfinished = capture;
            WriteStart();
        }
    }

    private void End(bool isWhole)
    {
        if (_unfinished is { } capture)
        {
            _unfinished = null;
            WriteEnd(capture, isWhole);
            terminal.Out.Flush();
        }
    }
}
