using System.CommandLine;
using System.Text;
using Microsoft.Extensions.Logging;
using ScmsSim.Output;
using ScmsSim.Reports;
using ScmsSim.Simulation;

namespace ScmsSim.Commands;

internal sealed partial class RunCommand : AppCommand
{
    private readonly Argument<string> _scenario = CommonOptions.Scenario();
    private readonly Option<string> _kdf = CommonOptions.Kdf("Use this KDF in place of the scenario's.");
    private readonly Option<string> _seed = CommonOptions.Seed();
    private readonly Option<string> _engine = CommonOptions.Engine();
    private readonly Option<string> _threads = CommonOptions.Threads();
    private readonly Option<string> _keys =
        CommonOptions.Text("--keys", "file.csv", "Write every cocoon public key. With -, the report goes to standard error.");
    private readonly Option<string> _out =
        CommonOptions.Text("--out", "folder", "Write the certificates, downloads, CRLs and a pcap to a new or empty folder.");
    private readonly Option<bool> _withPrivateKeys =
        CommonOptions.Flag("--with-private-keys", "Add the private keys to --keys and --out.");
    private readonly Option<string> _html = CommonOptions.Text("--html", "file", "Write the result as one offline page.");
    private readonly Option<bool> _json = CommonOptions.Json();

    public RunCommand()
        : base(
            "run",
            "Run a scenario, check every key pair and time each step.",
            "run quickstart",
            "run quickstart --kdf kmac128 --keys keys.csv",
            "run revocation --out pki-demo")
    {
        Add(_scenario);
        AddAll(_kdf, _seed, _engine, _threads, _keys, _out, _withPrivateKeys, _html, _json);
    }

    public override bool UsesEngine => true;

    public override ExitCode Execute(Invocation call)
    {
        var scenario = call.Scenario(call.Value(_scenario), _kdf, _seed);
        RefuseIdleOptions(call, scenario);
        call.Warn(scenario);
        var outputs = call.Service<OutputFiles>();
        using var folder = call.Value(_out) is { } name
            ? new CertificateFolder(new(outputs.CreateFolder(name), name), scenario, call.Value(_withPrivateKeys))
            : null;
        var page = call.Value(_html) is { } path ? outputs.Create(path) : null;
        var result = Simulate(call, scenario, outputs, folder);
        folder?.Dispose();
        page?.Write(Encoding.UTF8.GetBytes(RunPage.Render(result)));
        outputs.Commit();
        if (call.Value(_json))
        {
            RunJson.Write(call.Terminal.Out, result);
        }
        else
        {
            RunScreen.Write(call.Terminal.Screen, result);
        }

        return result.AsExpected ? ExitCode.AsExpected : ExitCode.CheckFailed;
    }

    private void RefuseIdleOptions(Invocation call, Scenario scenario)
    {
        if (call.Value(_withPrivateKeys) && !call.Has(_keys) && !call.Has(_out))
        {
            throw new InputException("--with-private-keys needs somewhere to write them. Add --keys FILE.csv or --out FOLDER.");
        }

        if (call.Has(_out) && scenario.Certificates == CertificateKind.None)
        {
            throw new InputException(
                "--out writes certificates, and this scenario has none. Add \"certificates\": \"implicit\", or use --keys.");
        }
    }

    private RunResult Simulate(Invocation call, Scenario scenario, OutputFiles outputs, CertificateFolder? folder)
    {
        var engine = call.Engine(_engine);
        int threads = call.Threads(_threads);
        bool secret = call.Value(_withPrivateKeys);
        var keys = call.Value(_keys) is { } path ? new KeysCsv(outputs.Create(path, secret), scenario.Fleet, secret) : null;
        var logger = call.Service<ILogger<RunCommand>>();
        LogStarting(logger, scenario.Name, scenario.KeyCount, scenario.Seed, engine, threads);
        if (scenario.Certificates != CertificateKind.None)
        {
            Housekeeping.TouchMemory();
        }

        var result = call.WithProgress(progress =>
        {
            var options = new RunOptions
            {
                Engine = engine,
                Threads = threads,
                Progress = new Housekeeping(progress, threads),
                MismatchesShown = call.Settings.MismatchesShown,
                Keys = keys,
                Certificates = folder,
            };
            return Simulator.Run(scenario, options, call.Cancellation);
        });
        LogExpanded(logger, result.Keys.Matched, result.Keys.Total, result.Keys.CrossChecked);
        return result;
    }

    [LoggerMessage(LogLevel.Information, "Running {Scenario}: {Keys} keys, seed {Seed}, {Engine} engine, {Threads} threads.")]
    private static partial void LogStarting(ILogger logger, string scenario, long keys, ulong seed, EngineKind engine, int threads);

    [LoggerMessage(LogLevel.Information, "{Matched} of {Total} key pairs match; {CrossChecked} were cross-checked.")]
    private static partial void LogExpanded(ILogger logger, long matched, long total, long crossChecked);
}
