using System.CommandLine;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using ScmsSim.Commands;
using ScmsSim.Ieee1609.Rules;
using ScmsSim.Input;
using ScmsSim.Output;
using ScmsSim.Simulation;

namespace ScmsSim.Hosting;

/// <summary>Parses a command line, runs its command in the generic host, and turns every ending into an exit code.</summary>
internal static class App
{
    /// <summary>How long a cancelled command may take to unwind. A slower one is left behind, and can then write no file.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(600);

    public static int Run(string[] args, Terminal terminal, CancellationToken cancellation) =>
        Run(args, terminal, TimeProvider.System, cancellation);

    /// <summary>The timing commands warm up and measure by the given clock.</summary>
    public static int Run(string[] args, Terminal terminal, TimeProvider time, CancellationToken cancellation)
    {
        try
        {
            var parsed = CommandTree.Parse(args);
            var status = parsed.Action is null && parsed.CommandResult.Command is AppCommand command
                ? RunHosted(command, parsed, terminal, time, cancellation)
                : (ExitCode)parsed.Invoke(new InvocationConfiguration
                {
                    Output = terminal.Out,
                    Error = terminal.Error,
                    EnableDefaultExceptionHandler = false,
                });
            terminal.Out.Flush();
            return (int)status;
        }
        catch (OperationCanceledException)
        {
            terminal.Note("Cancelled. Unfinished files were not written.");
            return (int)ExitCode.Cancelled;
        }
        catch (IOException error) when (FileErrors.IsClosedPipe(error))
        {
            return (int)ExitCode.PipeClosed;
        }
        catch (Exception error) when (error is InputException or IOException)
        {
            terminal.ReportError(error.Message);
            return (int)ExitCode.BadInput;
        }
        catch (ProtocolException error)
        {
            terminal.ReportError($"{error.Message} No scenario should cause this; please report it with the scenario and the seed.");
            return (int)ExitCode.CheckFailed;
        }
        catch (OutOfMemoryException)
        {
            terminal.ReportError("Out of memory. Try a smaller input, or fewer --threads.");
            return (int)ExitCode.BadInput;
        }
    }

    private static ExitCode RunHosted(
        AppCommand command, ParseResult parsed, Terminal terminal, TimeProvider time, CancellationToken cancellation)
    {
        Compiling.Start(command.NeedsSoon);

        // Disposing of the host discards unfinished files, so the hang-up must outlive it.
        using var hangUp = new HangUp();
        using var host = BuildHost(terminal, time);
        host.Start();
        var lifetime = host.Services.GetRequiredService<IHostApplicationLifetime>();
        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(cancellation, lifetime.ApplicationStopping, hangUp.Token);
        var invocation = new Invocation(parsed, host.Services, stopping.Token);
        var work = Task.Factory.StartNew(
            () => command.Execute(invocation), stopping.Token, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        var finished = ((IAsyncResult)work).AsyncWaitHandle;
        WaitHandle.WaitAny([finished, stopping.Token.WaitHandle]);
        return finished.WaitOne(Grace) ? work.GetAwaiter().GetResult() : throw new OperationCanceledException();
    }

    private static IHost BuildHost(Terminal terminal, TimeProvider time)
    {
        // The empty builder watches no files and loads nothing that a short command would wait for.
        var builder = Host.CreateEmptyApplicationBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        var (settings, logLevel) = SettingsLoader.Load(builder.Configuration);
        builder.Logging.SetMinimumLevel(logLevel).AddProvider(new TerminalLoggerProvider(terminal));
        builder.Services.Configure<ConsoleLifetimeOptions>(options => options.SuppressStatusMessages = true);
        builder.Services
            .AddSingleton(Options.Create(settings))
            .AddSingleton(terminal)
            .AddSingleton(time)
            .AddSingleton<OutputFiles>()
            .AddSingleton<ScenarioSource>();
        return builder.Build();
    }
}
