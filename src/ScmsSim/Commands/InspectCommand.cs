using System.CommandLine;
using ScmsSim.Ieee1609;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Input;
using ScmsSim.Output;
using ScmsSim.Reports;
using ScmsSim.Simulation;

namespace ScmsSim.Commands;

internal sealed class InspectCommand : AppCommand
{
    private readonly Argument<string> _file = new("file")
    {
        Description = "A certificate or a message, in binary, hex or base64; or - for standard input.",
    };

    private readonly Option<string[]> _issuers = new("--issuer")
    {
        HelpName = "file",
        Description = "The certificate of its signer, or of an issuer above. Repeat for a chain.",
    };

    private readonly Option<bool> _json = CommonOptions.Json();

    public InspectCommand()
        : base(
            "inspect",
            "Show an IEEE 1609.2 certificate or message, and check its signature.",
            "inspect out/pki/aca.cert --issuer out/pki/root.cert")
    {
        Add(_file);
        AddAll(_issuers, _json);
    }

    public override ExitCode Execute(Invocation call)
    {
        string path = call.Value(_file);
        string[] issuerPaths = call.Value(_issuers) ?? [];
        if (issuerPaths.Append(path).Count(name => name == "-") > 1)
        {
            throw new InputException("Only one file can come from standard input.");
        }

        Certificate[] issuers =
            [.. issuerPaths.Select(issuer => InputException.At(_issuers.Name, () => Read(issuer, call.Terminal, AsIssuer)))];
        var inspection = Read(path, call.Terminal, bytes => Inspect(bytes, issuers));
        if (call.Value(_json))
        {
            InspectJson.Write(call.Terminal.Out, inspection);
        }
        else
        {
            InspectScreen.Write(call.Terminal.Screen, inspection);
        }

        return inspection.Verification.Status == SignatureStatus.Invalid ? ExitCode.CheckFailed : ExitCode.AsExpected;
    }

    /// <summary>A certificate starts with its one presence bit, and a message with its version.</summary>
    private static bool IsCertificate(byte[] bytes) => bytes is [0x00 or 0x80, ..];

    private static Certificate AsIssuer(byte[] bytes) =>
        bytes is [3, ..] ? throw new InputException("It is a message, not a certificate.") : Certificate.Decode(bytes);

    private static Inspection Inspect(byte[] bytes, Certificate[] issuers)
    {
        if (IsCertificate(bytes))
        {
            var certificate = Certificate.Decode(bytes);
            return new(certificate.Describe(), certificate.HashedId8, Verifier.Verify(certificate, issuers));
        }

        var message = Ieee1609Dot2Data.Decode(bytes);
        return new(message.Describe(), null, Verifier.Verify(message, issuers));
    }

    private static T Read<T>(string path, Terminal terminal, Func<byte[], T> decode)
    {
        string name = InputFile.DisplayName(path);
        byte[] file = InputFile.ReadAll(path, terminal);
        return InputException.At(name, () =>
        {
            byte[] bytes = EncodedInput.Decode(file, name, terminal.Warn);
            try
            {
                return decode(bytes);
            }
            catch (CoerException error)
            {
                throw new InputException(
                    error.Message + (bytes is [0x30, 0x81 or 0x82, ..] ? " It looks like X.509, not IEEE 1609.2." : ""));
            }
        });
    }
}
