using System.CommandLine;
using ScmsSim.Crypto.Schemes;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Input;
using ScmsSim.Reports.Inspect;
using ScmsSim.Simulation;
using ScmsSim.Simulation.Inspecting;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Commands;

internal sealed class InspectCommand : AppCommand
{
    private readonly Argument<string> _file = new("file")
    {
        Description = "A certificate, a message or a capture, in binary or as pasted text; or - for standard input.",
    };

    private readonly Option<string[]> _issuers =
        CommonOptions.Files("--issuer", "Its signer and the issuers above: certificates, a chain file or a folder. Repeatable.");

    private readonly Option<string[]> _crls = CommonOptions.Files("--crl", "Say whether this CRL revokes it, or its signer. Repeatable.");
    private readonly Option<string> _key = CommonOptions.Text("--key", "key", "Decrypt with this private key or AES key: hex, or a file.");
    private readonly Option<string> _frame = CommonOptions.Text("--frame", "n", "Show this frame of a capture whole. The first is 1.");
    private readonly Option<bool> _json = CommonOptions.Json();

    public InspectCommand()
        : base(
            "inspect",
            "Show a certificate, a message or a capture, and check its signatures.",
            "inspect out/pki/aca.cert --issuer out/pki/root.cert",
            "inspect out/messages.pcap --issuer out/pki --crl out/crl.spdu")
    {
        Add(_file);
        AddAll(_issuers, _crls, _key, _frame, _json);
    }

    public override ExitCode Execute(Invocation call)
    {
        string path = call.Value(_file);
        string name = InputFile.DisplayName(path);
        InputFile.RequireOneFromInput([path, call.Value(_key), .. call.Value(_issuers) ?? [], .. call.Value(_crls) ?? []]);
        long? frame = (long?)call.Number(_frame, 1, long.MaxValue);
        var inspector = Prepare(call);

        using var file = InputFile.Open(path, call.Terminal);
        byte[] start = new byte[CaptureReader.MagicLength];
        Array.Resize(ref start, file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false));
        using var stream = new BufferedStream(new ResumedStream(start, file), 1 << 16);
        if (!CaptureReader.IsCapture(start))
        {
            byte[] content = frame is null
                ? InputFile.ReadAll(stream, name)
                : throw new InputException($"--frame is for a capture, and {name} is neither pcap nor pcapng.");
            var reading = InputException.At(name, () => Reading.Of(EncodedInput.Decode(content, name, call.Terminal.Warn)));
            return Show(call, name, inspector.Inspect(reading), inspector.Crls);
        }

        var capture = new CaptureInspector(inspector, call.DefaultThreads());
        var frames = new CaptureReader(stream).Frames();
        if (frame is { } number)
        {
            var inspection = InputException.At(name, () => capture.InspectOne(frames, number, call.Cancellation));
            return Show(call, $"{name}, frame {number}", inspection, inspector.Crls);
        }

        return call.Has(_key)
            ? throw new InputException("--key decrypts one message. Choose it with --frame.")
            : InputException.At(name, () => List(call, capture.Summarise(frames, call.Cancellation), inspector.Crls));
    }

    private static DecryptionKey ToKey(KeyBytes key) =>
        new(key is { Kind: null, Bytes.Length: Aes128Ccm.KeyLength } ? key.Bytes : key.ToPrivateKey());

    private Inspector Prepare(Invocation call)
    {
        var inspector = new Inspector(new Verifier(call.Issuers(_issuers)));
        var crls = (call.Value(_crls) ?? []).SelectMany(path => EncodedFiles.Crls(path, call.Terminal, inspector));
        return new(inspector.Verifier)
        {
            Crls = InputException.At(_crls.Name, crls.ToList),
            Key = call.Parse<DecryptionKey?>(_key, value => ToKey(KeyInput.Read(value, call.Terminal)), null),
        };
    }

    private ExitCode Show(Invocation call, string name, Inspection inspection, IReadOnlyList<GivenCrl> crls)
    {
        if (call.Value(_json))
        {
            InspectJson.Write(call.Terminal.Out, inspection, crls);
        }
        else
        {
            InspectScreen.Write(call.Terminal.Screen, inspection, crls);
        }

        call.Terminal.Out.Flush();
        foreach (string warning in inspection.Reading.Warnings)
        {
            call.Terminal.Warn($"{name}: {warning}");
        }

        return inspection.Defects.FirstOrDefault() is { } defect ? throw new InputException($"{name}: {defect.Message}")
            : inspection.FailsACheck ? ExitCode.CheckFailed
            : ExitCode.AsExpected;
    }

    private ExitCode List(Invocation call, IEnumerable<FrameSummary> frames, IReadOnlyList<GivenCrl> crls)
    {
        var tally = new CaptureTally(crls);
        try
        {
            if (call.Value(_json))
            {
                CaptureJson.Write(call.Terminal.Out, frames, tally);
            }
            else
            {
                CaptureScreen.Write(call.Terminal.Screen, frames, tally);
            }
        }
        finally
        {
            call.Terminal.Out.Flush();
        }

        return tally.FirstMalformed is { } malformed ? throw new InputException($"Frame {malformed.Number}: {malformed.Problem}")
            : tally.Signature == SignatureStatus.Invalid || tally.Revoked > 0 ? ExitCode.CheckFailed
            : ExitCode.AsExpected;
    }
}
