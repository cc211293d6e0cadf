using System.CommandLine;
using ScmsSim.Crypto.Macs;
using ScmsSim.Simulation;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Commands;

internal sealed class MacCommand : AppCommand
{
    /// <summary>The longest output of <c>mac</c> and <c>kdf</c>, in bytes.</summary>
    public const int MaxLength = 1 << 20;

    private static readonly Vocabulary<Mac> Macs = new(
        "MAC", MacRegistry.All, mac => mac.Name, ("cmac", "cmac-aes"), ("aes-cmac", "cmac-aes"), ("hmac-sha2-256", "hmac-sha256"));

    private readonly Argument<string> _name = new("name") { Description = $"One of {Macs}." };
    private readonly Option<string> _key = CommonOptions.Required("--key", "hex", "The key.");
    private readonly Option<string> _message = CommonOptions.Text("--message", "hex", "The message. Default: empty.");
    private readonly Option<string> _customization = CommonOptions.Text("--customization", "hex", "KMAC's customization string.");
    private readonly Option<string> _length =
        CommonOptions.Text("--length", "bytes", "The tag's length. Default: the full tag; 32 for KMAC128, 64 for KMAC256.");

    public MacCommand()
        : base("mac", "Compute a MAC and print it in hex.", "mac hmac-sha256 --key 00112233 --message 616263")
    {
        Add(_name);
        AddAll(_key, _message, _customization, _length);
    }

    public override ExitCode Execute(Invocation call)
    {
        var mac = Macs.Parse(call.Value(_name));
        byte[] customization = call.Bytes(_customization, []);
        if (mac is not Kmac && customization.Length > 0)
        {
            throw new InputException($"--customization: Only KMAC has one, not {mac.Name}.");
        }

        byte[] key = call.Bytes(_key, []);
        var keyed = InputException.At(_key.Name, () => mac is Kmac kmac ? kmac.WithKey(key, customization) : mac.WithKey(key));
        byte[] tag = new byte[(int?)call.Number(_length, 1, (ulong)(mac is Kmac ? MaxLength : mac.TagLength)) ?? mac.TagLength];
        keyed.Compute(call.Bytes(_message, []), tag);
        call.Terminal.Out.WriteLine(Format.Hex(tag));
        return ExitCode.AsExpected;
    }
}
