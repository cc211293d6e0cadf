using System.Text;
using Microsoft.Win32.SafeHandles;
using ScmsSim.Simulation.Text;
using Spectre.Console;

namespace ScmsSim.Output;

/// <summary>The three standard streams. Results go to <see cref="Out"/> or <see cref="Screen"/>, all else to standard error.</summary>
internal sealed class Terminal(
    Stream input, TextWriter output, TextWriter error, bool outputIsTerminal = false, bool errorIsTerminal = false)
{
    private const int PipedWidth = 80;
    private const int Narrowest = 40;
    private const int WidestUseful = 100;

    private bool _outputIsTaken;

    public Stream Input => input;

    /// <summary>Where the report goes: standard error once a file has taken standard output.</summary>
    public TextWriter Out => _outputIsTaken ? error : output;

    public TextWriter Error => error;

    /// <summary><see cref="Out"/>, for styled text. It has no colour when piped or under NO_COLOR.</summary>
    public IAnsiConsole Screen => field ??= CreateConsole(new TrimmedLines(Out), OutIsTerminal, ansi: OutIsTerminal && !NoColor);

    /// <summary>Standard error where it is a terminal that can redraw a line, and null elsewhere.</summary>
    public IAnsiConsole? ProgressScreen => errorIsTerminal && Console.WindowWidth is 0 or >= Narrowest
        ? field ??= CreateConsole(error, isTerminal: true, ansi: true)
        : null;

    private bool OutIsTerminal => _outputIsTaken ? errorIsTerminal : outputIsTerminal;

    private static bool NoColor => !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));

    public static Terminal OfProcess()
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        if (OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = utf8;
        }

        bool capable = Environment.GetEnvironmentVariable("TERM") != "dumb";
        return new(
            Console.OpenStandardInput(),
            new StreamWriter(new NamedStream(OpenStandardOutput(), "standard output"), utf8, 1 << 14),
            TextWriter.Synchronized(new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true }),
            capable && !Console.IsOutputRedirected,
            capable && !Console.IsErrorRedirected);
    }

    /// <summary>Gives standard output to one file of text, or null if it has been given already.</summary>
    public Stream? TakeOutput()
    {
        var stream = _outputIsTaken ? null : new Utf8Sink(output);
        _outputIsTaken = true;
        return stream;
    }

    public void ReportError(string message) => Note($"error: {message}");

    public void Warn(string message) => Note($"warning: {message}");

    public void Note(string message)
    {
        try
        {
            error.WriteLine(SafeText.Inert(message));
        }
        catch (IOException)
        {
            // There is nowhere left to say it; the exit code still does.
        }
    }

    private static Stream OpenStandardOutput()
    {
        // The console's own stream ignores a closed pipe. A FileStream reports it, but in a file it would ignore a shared offset.
        if (!OperatingSystem.IsWindows() && Console.IsOutputRedirected)
        {
            var direct = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
            if (!direct.CanSeek)
            {
                return direct;
            }
        }

        return Console.OpenStandardOutput();
    }

    private static IAnsiConsole CreateConsole(TextWriter writer, bool isTerminal, bool ansi)
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(writer),
            Ansi = ansi ? AnsiSupport.Yes : AnsiSupport.No,
            ColorSystem = ansi && !NoColor ? ColorSystemSupport.Standard : ColorSystemSupport.NoColors,
            Interactive = isTerminal ? InteractionSupport.Yes : InteractionSupport.No,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Width = isTerminal && Console.WindowWidth >= Narrowest ? Math.Min(Console.WindowWidth, WidestUseful) : PipedWidth;
        console.Profile.Capabilities.Unicode = true;
        return console;
    }
}
