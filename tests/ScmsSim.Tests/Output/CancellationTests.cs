using System.Text;
using ScmsSim.Hosting;
using ScmsSim.Output;
using ScmsSim.Reports;

namespace ScmsSim.Tests.Output;

/// <summary>A cancelled command's threads may outlast its clean-up. These tests hold them at the worst moment.</summary>
public sealed class CancellationTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public void Dispose() => _folder.Dispose();

    /// <summary>The keys go out before the first certificate, and then the authorities' private keys are written at once.</summary>
    [Fact]
    public void A_run_that_outlasts_the_grace_period_writes_no_key_afterwards()
    {
        using var source = new CancellationTokenSource();
        using var output = new StuckWriter(whenStuck: source.Cancel);
        using var error = new StringWriter();
        var scenario = new MemoryStream("""{ "certificates": "implicit", "iValues": { "count": 1 } }"""u8.ToArray());
        string[] line = ["run", "-", "--keys", "-", "--out", _folder["out"], "--with-private-keys", "--threads", "1"];

        int status = App.Run(line, new Terminal(scenario, output, error), source.Token);
        output.ReleaseAndJoin();

        Assert.Equal(130, status);
        Assert.Empty(_folder.Entries);
    }

    [Fact]
    public void The_clean_up_waits_for_the_write_that_is_under_way_and_refuses_all_later_ones()
    {
        var outputs = new OutputFiles(Cli.Silent);
        var folder = new FolderWriter(outputs, _folder["out"]);
        var cleanUp = new Thread(outputs.Dispose);

        folder.Attempt("a.key", path =>
        {
            cleanUp.Start();
            SpinWait.SpinUntil(() => !cleanUp.IsAlive || cleanUp.ThreadState.HasFlag(ThreadState.WaitSleepJoin));
            File.WriteAllText(path, "secret");
        });
        cleanUp.Join();

        Assert.Throws<OperationCanceledException>(() => folder.SaveKey("b.key", [1]));
        Assert.Throws<OperationCanceledException>(() => folder.NewSubfolder("more"));
        Assert.Throws<OperationCanceledException>(() => outputs.Create(_folder["keys.csv"], secret: true));
        Assert.Throws<OperationCanceledException>(() => outputs.CreateFolder(_folder["other"]));
        Assert.Throws<OperationCanceledException>(outputs.Commit);
        Assert.Empty(_folder.Entries);
    }

    [Theory]
    [InlineData(true, "permission denied. It holds private keys; delete it.")]
    [InlineData(false, "permission denied. Delete it.")]
    public void What_cannot_be_removed_is_named_and_keeps_nothing_else(bool secret, string ending)
    {
        using var error = new StringWriter();
        var outputs = new OutputFiles(new Terminal(Stream.Null, TextWriter.Null, error)) { Discard = RefuseFolders };
        new FolderWriter(outputs, _folder["out"]).NewSubfolder("fleet").Save("pki/root", [1], secret);
        outputs.Create(_folder["keys.csv"], secret: true);

        outputs.Dispose();

        string left = _folder[Assert.Single(_folder.Entries)];
        Assert.Equal($"error: Cannot remove the unfinished '{left}': {ending}", error.ToString().TrimEnd());
    }

    private static void RefuseFolders(Staged staged)
    {
        if (staged.Stream is null)
        {
            throw new UnauthorizedAccessException();
        }

        staged.Discard();
    }

    /// <summary>Holds the thread that writes the first row of keys, as a full pipe would.</summary>
    private sealed class StuckWriter(Action whenStuck) : TextWriter
    {
        private readonly TaskCompletionSource _released = new();
        private int _lines;
        private Thread? _held;

        public override Encoding Encoding => Encoding.UTF8;

        public override void Write(char value)
        {
            if (value == '\n' && ++_lines == 2)
            {
                _held = Thread.CurrentThread;
                whenStuck();
                _released.Task.Wait(Cancellation);
            }
        }

        public void ReleaseAndJoin()
        {
            _released.SetResult();
            _held!.Join();
        }
    }
}
