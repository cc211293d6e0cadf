using System.CommandLine;
using ScmsSim.Input;
using ScmsSim.Reports;
using ScmsSim.Simulation.Checking;
using ScmsSim.Simulation.Scheduling;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Commands;

internal sealed class CheckCommand : AppCommand
{
    /// <summary>The engine is set up for a guess at the rows: from the file's length, or this many from a pipe.</summary>
    private const int TypicalRowLength = 80, RowsFromPipe = 100_000;

    private readonly Argument<string> _table = new("keys.csv")
    {
        Description = "A table with the columns i, j and publicKey or privateKey, or - for standard input.",
    };

    private readonly KeyOptions _keys = new();
    private readonly Option<string> _device =
        CommonOptions.Text("--device", "name", "Check this device's rows, where the table has several.");
    private readonly Option<string> _engine = CommonOptions.Engine();
    private readonly Option<string> _threads = CommonOptions.Threads();
    private readonly Option<bool> _json = CommonOptions.Json();

    public CheckCommand()
        : base(
            "check",
            "Check cocoon keys from your own implementation, and name its mistake.",
            "check keys.csv --private-key caterpillar.pem --expansion-key expansion.hex")
    {
        Add(_table);
        AddAll([.. _keys.All, _device, _engine, _threads, _json]);
    }

    public override bool UsesEngine => true;

    public override ExitCode Execute(Invocation call)
    {
        var (terminal, path) = (call.Terminal, call.Value(_table));
        var (recipe, engine, threads) = (_keys.Read(call, path), call.Engine(_engine), call.Threads(_threads));
        string name = InputFile.DisplayName(path);
        using var stream = InputFile.Open(path, terminal);
        long rows = stream.CanSeek ? 1 + (stream.Length / TypicalRowLength) : RowsFromPipe;
        using var text = TextInput.Open(stream, name, terminal.Warn);
        using var table = new KeyTable(text, name, recipe.Purpose, call.Value(_device));
        if (call.Has(_device) && table.Device is null)
        {
            terminal.Warn($"{name} has no device column, so --device selects nothing and every row is checked.");
        }

        var check = new TableCheck(recipe, curve => engine.Create(curve, rows))
        {
            Threads = threads,
            MismatchesShown = call.Settings.MismatchesShown,
        };
        var result = check.Run(table, call.Cancellation);
        if (call.Value(_json))
        {
            CheckReport.WriteJson(terminal.Out, result);
        }
        else
        {
            CheckReport.Write(terminal.Screen, name, result);
        }

        return result.Mismatched == 0 ? ExitCode.AsExpected : ExitCode.CheckFailed;
    }
}
