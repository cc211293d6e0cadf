using Microsoft.Extensions.Logging;
using ScmsSim.Output;

namespace ScmsSim.Hosting;

/// <summary>Logs to standard error through the terminal, which keeps the lines in order and users' text inert.</summary>
internal sealed class TerminalLoggerProvider(Terminal terminal) : ILoggerProvider, ILogger
{
    public ILogger CreateLogger(string categoryName) => this;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => logLevel != LogLevel.None;

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
        terminal.Note($"{logLevel.ToString().ToLowerInvariant()}: {formatter(state, exception)}");

    public void Dispose()
    {
    }
}
