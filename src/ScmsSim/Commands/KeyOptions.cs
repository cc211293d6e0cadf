using System.CommandLine;
using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Kdfs;
using ScmsSim.Input;
using ScmsSim.Simulation;
using ScmsSim.Simulation.Checking;
using ScmsSim.Simulation.Scenarios;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Commands;

/// <summary>The options with which <c>expand</c> and <c>check</c> take a caterpillar key and say how to expand it.</summary>
internal sealed class KeyOptions
{
    private readonly Option<string> _privateKey =
        CommonOptions.Text("--private-key", "key", "The caterpillar private key: hex, or a file in PEM, DER or hex.");
    private readonly Option<string> _publicKey =
        CommonOptions.Text("--public-key", "key", "Or the caterpillar public key, likewise.");
    private readonly Option<string> _expansionKey =
        CommonOptions.Required("--expansion-key", "key", "The 16-byte expansion key: hex, or a file.");
    private readonly Option<string> _purpose = CommonOptions.Text("--purpose", "name", "signing (default) or encryption.");
    private readonly Option<string> _kdf = CommonOptions.Kdf("Default: ieee.");
    private readonly Option<string> _curve =
        CommonOptions.Text("--curve", "name", "nistP256 or brainpoolP256r1. Default: the key file's, else nistP256.");

    public Option[] All => [_privateKey, _publicKey, _expansionKey, _purpose, _kdf, _curve];

    /// <summary>Reads the keys. <paramref name="otherInput"/> is a path that the command also reads.</summary>
    public Recipe Read(Invocation call, string? otherInput = null)
    {
        if (call.Has(_privateKey) == call.Has(_publicKey))
        {
            throw new InputException("Give exactly one of --private-key and --public-key.");
        }

        var (option, kind) = call.Has(_privateKey) ? (_privateKey, KeyKind.Private) : (_publicKey, KeyKind.Public);
        InputFile.RequireOneFromInput(call.Value(option), call.Value(_expansionKey), otherInput);
        var curve = call.Parse<Curve?>(_curve, Vocabularies.Curves.Parse, null);
        return new(
            call.Parse(option, value => ToCaterpillar(KeyInput.Read(value, call.Terminal), kind, curve)),
            call.Parse(_expansionKey, value => KeyInput.Read(value, call.Terminal).ToExpansionKey()),
            call.Parse(_kdf, Vocabularies.Kdfs.Parse, KdfRegistry.Ieee),
            call.Parse(_purpose, Vocabularies.Purposes.Parse, Purpose.Signing));
    }

    private static Caterpillar ToCaterpillar(KeyBytes key, KeyKind wanted, Curve? chosen)
    {
        if (key.Kind is { } kind && kind != wanted)
        {
            string name = kind == KeyKind.Private ? "private" : "public";
            throw new InputException($"This is a {name} key. Give it with --{name}-key.");
        }

        var curve = chosen ?? key.Curve ?? Curve.NistP256;
        if (key.Curve is not null && key.Curve != curve)
        {
            throw new InputException(
                $"The key's file says {key.Curve}, but --curve says {curve}. Leave out --curve, or use another key.");
        }

        if (wanted == KeyKind.Private)
        {
            return Caterpillar.Of(curve, curve.ParsePrivateKey(key.ToPrivateKey()));
        }

        byte[] point = key.Bytes is [var first, .. var rest] ? [HexInput.AsSec1Form(first), .. rest] : [];
        bool IsOn(Curve candidate) => Caterpillar.PointOn(candidate, point) is not null;
        return !IsOn(curve) && Curve.All.FirstOrDefault(IsOn) is { } home
            ? throw new InputException($"The point is not on {curve}. If it is a key on {home}, use --curve {home}.")
            : new(curve, new(curve.ParsePoint(point)));
    }
}
