using System.CommandLine;
using ScmsSim.Crypto.Butterfly;
using ScmsSim.Reports;
using ScmsSim.Simulation.Text;
using ScmsSim.Simulation.Vectors;

namespace ScmsSim.Commands;

internal sealed class ExpandCommand : AppCommand
{
    private readonly KeyOptions _keys = new();
    private readonly Option<string> _i = CommonOptions.Required("--i", "n", "The iValue.");
    private readonly Option<string> _j = CommonOptions.Required("--j", "n", "The jValue.");
    private readonly Option<bool> _json = CommonOptions.Json();

    public ExpandCommand()
        : base(
            "expand",
            "Expand one caterpillar key into one cocoon key.",
            "expand --i 600 --j 0 --expansion-key f9cac73285d08195d45547f2851c5290 --public-key 02a0d663cfec151f4da0eea684fcfd5658e4a666c1420c633ae14b734fa3b5e003") =>
        AddAll([.. _keys.All, _i, _j, _json]);

    public override ExitCode Execute(Invocation call)
    {
        var ((curve, publicKey, privateKey), expansionKey, kdf, purpose) = _keys.Read(call);
        var index = new KeyIndex((uint)call.Number(_i, 0, uint.MaxValue)!, (uint)call.Number(_j, 0, uint.MaxValue)!);
        var input = new ExpansionInput(expansionKey, purpose, index);
        var cocoon = privateKey is { } a ? SingleExpansion.Of(curve, kdf, input, a) : SingleExpansion.Of(curve, kdf, input, publicKey);
        var report = new ExpandReport(
            BlockVector.Of(kdf, expansionKey, purpose, index),
            Format.Hex(cocoon.KdfOutput),
            Format.Hex(cocoon.Value.Value.Reveal()),
            cocoon.PublicKey.Value.ToString(),
            cocoon.PrivateKey is { } b ? Format.Hex(b.Value.Reveal()) : null);
        report.Write(call.Terminal.Out, call.Value(_json));
        if (cocoon.PublicKey.Value.IsInfinity)
        {
            call.Terminal.ReportError("The cocoon key is zero, so it cannot be used: the caterpillar private key equals -f.");
            return ExitCode.CheckFailed;
        }

        return ExitCode.AsExpected;
    }
}
