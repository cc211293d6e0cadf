using System.Runtime.InteropServices;

namespace ScmsSim.Hosting;

/// <summary>
/// Turns a closed terminal into a cancellation, as the host does for Ctrl+C and SIGTERM. Windows ends the process as soon as
/// the handler returns, so the handler waits until this object is disposed of.
/// </summary>
internal sealed class HangUp : IDisposable
{
    /// <summary>Windows gives a closing console's processes five seconds, whatever they do.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(5);

    // Never disposed of, since a handler may still be running. It holds no timer or handle.
    private readonly CancellationTokenSource _closed = new();
    private readonly TaskCompletionSource _cleanedUp = new();
    private readonly PosixSignalRegistration _registration;

    public HangUp() => _registration = PosixSignalRegistration.Create(PosixSignal.SIGHUP, Handle);

    public CancellationToken Token => _closed.Token;

    public void Handle(PosixSignalContext signal)
    {
        signal.Cancel = true;
        _closed.Cancel();
        _cleanedUp.Task.Wait(LongestWait);
    }

    public void Dispose()
    {
        _cleanedUp.TrySetResult();
        _registration.Dispose();
    }
}
