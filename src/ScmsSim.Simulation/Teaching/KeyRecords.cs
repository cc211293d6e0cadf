using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves;
using ScmsSim.Simulation.Parties;
using ScmsSim.Simulation.Scenarios;

namespace ScmsSim.Simulation.Teaching;

/// <summary>One cocoon key, as the car and the RA each computed it.</summary>
internal sealed record CocoonRecord(
    ExpansionValue CarValue, CocoonPrivateKey PrivateKey, CocoonPublicKey CarKey, ExpansionValue RaValue, CocoonPublicKey RaKey)
{
    public bool IsZero => CarKey.Value.IsInfinity || RaKey.Value.IsInfinity;
}

/// <summary>Has the car and the RA of a run expand the keys of one window.</summary>
internal sealed class KeyRecords
{
    private readonly IndexGrid _window;
    private readonly CocoonRecord[][] _records;

    public KeyRecords(Scenario scenario, ICurveEngine engine, Focus focus)
    {
        (_window, Car) = (focus.Window, EndEntity.Create(scenario, engine, focus.Device.Number, 1)[0]);
        Indices = focus.Keys;
        _records = [.. scenario.Purposes.Select(purpose => Expand(new(scenario.Kdf, engine), engine, purpose))];
    }

    public EndEntity Car { get; }

    public IEnumerable<KeyIndex> Indices { get; }

    public CocoonRecord this[Purpose purpose, KeyIndex index] => _records[(int)purpose][_window.NumberOf(index)];

    private CocoonRecord[] Expand(CocoonExpander ra, ICurveEngine engine, Purpose purpose)
    {
        var indices = Focus.All(_window);
        ExpansionValue[] carValues = new ExpansionValue[indices.Count], raValues = new ExpansionValue[indices.Count];
        CocoonPublicKey[] carKeys = new CocoonPublicKey[indices.Count], raKeys = new CocoonPublicKey[indices.Count];
        var privateKeys = new CocoonPrivateKey[indices.Count];
        CocoonOrder[] order = [new(Car.Request, purpose, indices)];
        new KdfRunner(engine).Evaluate(Car.Kdf, order, carValues);
        Car.Expand(purpose, carValues, privateKeys);
        engine.DerivePublicKeys(privateKeys, carKeys);

        ra.DeriveExpansionValues(order, raValues);
        ra.Expand(order, raValues, raKeys);
        return [.. privateKeys.Select((key, k) => new CocoonRecord(carValues[k], key, carKeys[k], raValues[k], raKeys[k]))];
    }
}
