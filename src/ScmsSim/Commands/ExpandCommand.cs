using System.CommandLine;
using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Kdfs;
using ScmsSim.Hosting;
using ScmsSim.Input;
using ScmsSim.Reports;
using ScmsSim.Scenarios;

namespace ScmsSim.Commands;

internal sealed class ExpandCommand : AppCommand
{
    private readonly Option<string> _privateKey = CommonOptions.Text("--private-key", "hex", "The caterpillar private key.");
    private readonly Option<string> _publicKey = CommonOptions.Text("--public-key", "hex", "Or the caterpillar public key.");
    private readonly Option<string> _expansionKey = CommonOptions.Required("--expansion-key", "hex", "The 16-byte expansion key.");
    private readonly Option<string> _i = CommonOptions.Required("--i", "n", "The iValue.");
    private readonly Option<string> _j = CommonOptions.Required("--j", "n", "The jValue.");
    private readonly Option<string> _purpose = CommonOptions.Text("--purpose", "name", "signing (default) or encryption.");
    private readonly Option<string> _kdf = CommonOptions.Kdf("Default: ieee.");
    private readonly Option<string> _curve = CommonOptions.Text("--curve", "name", "nistP256 (default) or brainpoolP256r1.");
    private readonly Option<bool> _json = CommonOptions.Json();

    public ExpandCommand()
        : base(
            "expand",
            "Expand one caterpillar key into one cocoon key.",
            "expand --i 600 --j 0 --expansion-key f9cac73285d08195d45547f2851c5290 --public-key 02a0d663cfec151f4da0eea684fcfd5658e4a666c1420c633ae14b734fa3b5e003") =>
        AddAll(_privateKey, _publicKey, _expansionKey, _i, _j, _purpose, _kdf, _curve, _json);

    public override ExitCode Execute(Invocation call)
    {
        if (call.Has(_privateKey) == call.Has(_publicKey))
        {
            throw new InputException("Give exactly one of --private-key and --public-key.");
        }

        var curve = call.Parse(_curve, Vocabularies.Curves.Parse, Curve.NistP256);
        var privateKey = call.Parse<CaterpillarPrivateKey?>(_privateKey, hex => new(curve.ParsePrivateKey(HexInput.Parse(hex))), null);
        var publicKey = new CaterpillarPublicKey(privateKey is { } known
            ? curve.MultiplyBase(known.Value)
            : call.Parse(_publicKey, hex => curve.ParsePoint(HexInput.Parse(hex))));
        var function = new ExpansionFunction(
            curve,
            call.Parse(_kdf, Vocabularies.Kdfs.Parse, KdfRegistry.Ieee),
            call.Parse(_expansionKey, hex => new ExpansionKey(HexInput.Parse(hex))),
            call.Parse(_purpose, Vocabularies.Purposes.Parse, Purpose.Signing));
        var index = new KeyIndex((uint)call.Number(_i, 0, uint.MaxValue)!, (uint)call.Number(_j, 0, uint.MaxValue)!);
        var f = function.Evaluate(index);
        var cocoon = curve.Expand(publicKey, f);
        var report = new ExpandReport(
            Format.Hex(function.Derive(index)),
            Format.Hex(f.Value.Reveal()),
            cocoon.Value.ToString(),
            privateKey is { } a ? Format.Hex(curve.Expand(a, f).Value.Reveal()) : null);
        report.Write(call.Terminal.Out, call.Value(_json));
        if (cocoon.Value.IsInfinity)
        {
            call.Terminal.ReportError("The cocoon key is zero, so it cannot be used: the caterpillar private key equals -f.");
            return ExitCode.CheckFailed;
        }

        return ExitCode.AsExpected;
    }
}
