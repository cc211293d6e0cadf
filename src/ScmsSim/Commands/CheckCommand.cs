using System.CommandLine;
using ScmsSim.Input;
using ScmsSim.Inspection;
using ScmsSim.Reports;

namespace ScmsSim.Commands;

internal sealed class CheckCommand : AppCommand
{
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

    public override Kernels NeedsSoon => Kernels.Keys;

    public override ExitCode Execute(Invocation call)
    {
        var (terminal, path) = (call.Terminal, call.Value(_table));
        var keys = _keys.Read(call, path);
        var table = InputFile.Named(path, terminal);
        var options = new CheckOptions
        {
            Kdf = keys.Kdf,
            Purpose = keys.Purpose,
            Device = call.Value(_device),
            Engine = call.Engine(_engine),
            Threads = call.Threads(_threads),
            MismatchesKept = call.Settings.MismatchesShown,
            OnWarning = terminal.Warn,
        };
        var result = Checker.Run(table, keys.Caterpillar, keys.ExpansionKey, options, call.Cancellation);
        if (call.Value(_json))
        {
            CheckReport.WriteJson(terminal.Out, result);
        }
        else
        {
            CheckReport.Write(terminal.Screen, table.Name, result);
        }

        return result.Passed ? ExitCode.AsExpected : ExitCode.CheckFailed;
    }
}
