using System.CommandLine;
using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Kdfs;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Input;
using ScmsSim.Output;
using ScmsSim.Reports;
using ScmsSim.Simulation;
using ScmsSim.Simulation.Opening;
using ScmsSim.Simulation.Scenarios;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Commands;

internal sealed class OpenCommand : AppCommand
{
    private readonly Argument<string> _download = new("download")
    {
        Description = "A zip, a folder of zips, one response, or a bundle of .cert and .s files; or - for standard input.",
    };

    private readonly Option<string> _privateKey =
        CommonOptions.Text("--private-key", "key", "The caterpillar signing key: hex, or a file. Default: the download's own file.");

    private readonly Option<string> _expansionKey = CommonOptions.Text("--expansion-key", "key", "Its expansion key, likewise.");

    private readonly Option<string> _encryptionKey =
        CommonOptions.Text("--encryption-private-key", "key", "In the original variant, the caterpillar encryption key.");

    private readonly Option<string> _encryptionExpansion = CommonOptions.Text("--encryption-expansion-key", "key", "Its expansion key.");
    private readonly Option<string[]> _issuers =
        CommonOptions.Files("--issuer", "The ACA's certificate, a chain file or a folder. Repeatable.");
    private readonly Option<string> _kdf = CommonOptions.Kdf("Default: ieee.");
    private readonly Option<string> _i = CommonOptions.Text("--i", "n", "For one response that is not named <i>_<j>: its iValue.");
    private readonly Option<string> _j = CommonOptions.Text("--j", "n", "And its jValue.");
    private readonly Option<string> _out =
        CommonOptions.Text("--out", "folder", "Write each certificate and its key to a new or empty folder.");
    private readonly Option<bool> _json = CommonOptions.Json();

    public OpenCommand()
        : base(
            "open", "Open a certificate download, and say why a key does not fit.", "open out/devices/car-1/provisioning --issuer out/pki")
    {
        Add(_download);
        AddAll(_privateKey, _expansionKey, _encryptionKey, _encryptionExpansion, _issuers, _kdf, _i, _j, _out, _json);
    }

    public override ExitCode Execute(Invocation call)
    {
        string path = call.Value(_download);
        Option<string>[] keyOptions = [_privateKey, _expansionKey, _encryptionKey, _encryptionExpansion];
        InputFile.RequireOneFromInput([path, .. keyOptions.Select(call.Value), .. call.Value(_issuers) ?? []]);
        var source = new DownloadSource(path, Index(call), call.Terminal);
        var keys = Keys(call, source);
        List<Certificate> issuers = call.Has(_issuers) ? call.Issuers(_issuers) : [.. source.Issuers];

        var outputs = call.Service<OutputFiles>();
        var folder = call.Value(_out) is { } name ? new FolderWriter(outputs.CreateFolder(name), name) : null;
        var opening = new DownloadOpening(keys, issuers, opened =>
            folder?.SavePseudonym("", opened.Index!.Value, opened.Certificate!, opened.PrivateKey));
        var result = opening.Run(source.Items(), call.DefaultThreads(), call.Cancellation);
        if (result.Lines.Count == 0)
        {
            string found = source.Skipped.Count > 0 ? $" It has {Format.Names([.. source.Skipped.Select(SafeText.Quote)])}." : "";
            throw new InputException($"{InputFile.DisplayName(path)}: It holds no response named <i>_<j>, and no <i>_<j>.cert.{found}");
        }

        // With nothing to keep, the name stays free for the next try.
        if (result.Opened > 0)
        {
            outputs.Commit();
        }

        if (call.Value(_json))
        {
            OpenReport.WriteJson(call.Terminal.Out, result, source.Skipped);
        }
        else
        {
            OpenReport.Write(call.Terminal.Screen, InputFile.DisplayName(path), result, source.Skipped, call.Value(_out));
        }

        return result.Opened == result.Lines.Count ? ExitCode.AsExpected : ExitCode.CheckFailed;
    }

    private static CaterpillarSecret? Secret(
        Invocation call, Option<string> privateKey, Option<string> expansionKey, Func<KeyBytes?> ownKey, Func<KeyBytes?> ownExpansion)
    {
        KeyBytes? Read(Option<string> option, Func<KeyBytes?> own) =>
            call.Has(option) ? call.Parse(option, value => KeyInput.Read(value, call.Terminal)) : own();
        return (Read(privateKey, ownKey), Read(expansionKey, ownExpansion)) switch
        {
            (null, null) => null,
            ({ } key, { } expansion) => new(
                InputException.At(privateKey.Name, key.ToPrivateKey), InputException.At(expansionKey.Name, expansion.ToExpansionKey),
                key.Curve),
            _ => throw new InputException($"Give both {privateKey.Name} and {expansionKey.Name}."),
        };
    }

    private KeyIndex? Index(Invocation call) => (call.Number(_i, 0, uint.MaxValue), call.Number(_j, 0, uint.MaxValue)) switch
    {
        (null, null) => null,
        ({ } i, { } j) => new((uint)i, (uint)j),
        _ => throw new InputException("Give both --i and --j."),
    };

    /// <summary>The download's own key files serve only where no key is given, so that keys are never mixed unseen.</summary>
    private DeviceKeys Keys(Invocation call, DownloadSource source)
    {
        bool anyGiven = call.Has(_privateKey) || call.Has(_expansionKey) || call.Has(_encryptionKey) || call.Has(_encryptionExpansion);
        Func<KeyBytes?> Own(params string[] names) => () => anyGiven ? null : source.KeyNamed(names);
        var signing =
            Secret(call, _privateKey, _expansionKey, Own("signing.key", "dwnl_sgn.priv"), Own("signing.expansion", "sgn_expnsn.key"));
        return new(
            signing ?? throw new InputException("Give the device's caterpillar key with --private-key and --expansion-key."),
            Secret(call, _encryptionKey, _encryptionExpansion, Own("encryption.key"), Own("encryption.expansion")),
            call.Parse(_kdf, Vocabularies.Kdfs.Parse, KdfRegistry.Ieee));
    }
}
