using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves;
using ScmsSim.Simulation.Flows;
using ScmsSim.Simulation.KeyTypes;
using ScmsSim.Simulation.Parties;
using ScmsSim.Simulation.Scenarios;

namespace ScmsSim.Simulation.Teaching;

/// <summary>One cocoon key, as the car and the RA each computed it.</summary>
internal sealed record CocoonRecord(
    ExpansionValue CarValue, CocoonPrivateKey PrivateKey, CocoonPublicKey CarKey, ExpansionValue RaValue, CocoonPublicKey RaKey)
{
    public bool IsZero => CarKey.Value.IsInfinity || RaKey.Value.IsInfinity;

    public static CocoonRecord Of(CocoonPairs pairs, int place) => new(
        pairs.Cars.Values.OnCurve()[place],
        pairs.Cars.PrivateKeys.OnCurve()[place],
        pairs.Cars.PublicKeys.OnCurve()[place],
        pairs.Ra.Values.OnCurve()[place],
        pairs.Ra.PublicKeys.OnCurve()[place]);
}

/// <summary>The key flow of a run, for one car and one window.</summary>
internal sealed class KeyRecords
{
    private readonly IndexGrid _window;
    private readonly CocoonPairs _pairs;

    public KeyRecords(Scenario scenario, ICurveEngine engine, Focus focus)
    {
        var narrowed = scenario with { Indices = focus.Window };
        _window = focus.Window;
        _pairs = new KeyFlow(narrowed, new CurveKeys(engine)).Run(KeyRange.OfDevice(narrowed, focus.Device.Number), Step.Untimed);
        Indices = focus.Keys;
    }

    public Car Car => _pairs.Batch[0].Car;

    public IEnumerable<KeyIndex> Indices { get; }

    public CocoonRecord this[Purpose purpose, KeyIndex index] =>
        CocoonRecord.Of(_pairs, (int)(((int)purpose * _window.Count) + _window.NumberOf(index)));
}
