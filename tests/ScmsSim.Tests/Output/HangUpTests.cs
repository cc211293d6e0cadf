using System.Runtime.InteropServices;
using ScmsSim.Hosting;

namespace ScmsSim.Tests.Output;

public sealed class HangUpTests
{
    [Fact]
    public void The_handler_cancels_and_then_waits_for_the_clean_up()
    {
        var signal = new PosixSignalContext(PosixSignal.SIGHUP);
        var hangUp = new HangUp();
        var handler = new Thread(() => hangUp.Handle(signal));

        handler.Start();
        SpinWait.SpinUntil(() => !handler.IsAlive || handler.ThreadState.HasFlag(ThreadState.WaitSleepJoin));

        Assert.True(handler.IsAlive, "Windows would have ended the process before its clean-up.");
        Assert.True(hangUp.Token.IsCancellationRequested);
        Assert.True(signal.Cancel);
        hangUp.Dispose();
        handler.Join();
    }
}
