using ScmsSim.Output;
using ScmsSim.Simulation.Running;
using ScmsSim.Simulation.Text;
using Spectre.Console;

namespace ScmsSim.Reports;

/// <summary>Shows a bar with the rate and the time left once work has taken a second, and only on a terminal.</summary>
internal static class ProgressBar
{
    public static T While<T>(Terminal terminal, Func<ProgressCounter, T> work, CancellationToken cancellation)
    {
        var counter = new ProgressCounter();
        if (terminal.ProgressScreen is not { } screen)
        {
            return work(counter);
        }

        using var finished = new ManualResetEventSlim();

        // A long batch may outlast the process after Ctrl+C, and the cursor must come back all the same.
        using var onCancel = cancellation.Register(finished.Set);
        var display = new Thread(() => Show(screen, counter, finished)) { IsBackground = true };
        display.Start();
        try
        {
            return work(counter);
        }
        finally
        {
            finished.Set();
            display.Join();
        }
    }

    private static void Show(IAnsiConsole screen, ProgressCounter counter, ManualResetEventSlim finished)
    {
        if (finished.Wait(TimeSpan.FromSeconds(1)))
        {
            return;
        }

        screen.Progress().AutoClear(true).AutoRefresh(false)
            .Columns(new ProgressBarColumn { Width = 24 }, new PercentageColumn(), new TaskDescriptionColumn())
            .Start(context =>
            {
                var task = context.AddTask("starting");
                do
                {
                    var (phase, done) = (counter.Phase, counter.Done);
                    (task.MaxValue, task.Value) = (phase.Total, done);
                    if (done > 0)
                    {
                        double rate = done / TimeProvider.System.GetElapsedTime(phase.StartedAt).TotalSeconds;
                        task.Description =
                            $"{rate:N0} {phase.Unit} a second, {Format.Duration(Math.Max(0, phase.Total - done) / rate)} left";
                    }

                    context.Refresh();
                }
                while (!finished.Wait(TimeSpan.FromMilliseconds(200)));
            });
    }
}
