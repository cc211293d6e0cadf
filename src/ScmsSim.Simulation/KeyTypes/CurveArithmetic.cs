using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves;

namespace ScmsSim.Simulation.KeyTypes;

/// <summary>The sums on a curve. Each that needs points is one call of the engine for the whole batch.</summary>
internal sealed class CurveArithmetic(ICurveEngine engine) : KeyArithmetic
{
    private readonly Curve _curve = engine.Curve;
    private readonly ReusedArray<ExpansionValue> _values = new();
    private readonly ReusedArray<CocoonPrivateKey> _privateKeys = new();
    private readonly ReusedArray<CaterpillarPublicKey> _caterpillars = new();
    private readonly ReusedArray<CocoonPublicKey> _sums = new();
    private readonly ReusedArray<CocoonPublicKey> _products = new();

    public override ExpansionValues Reduce(KdfOutput output)
    {
        var f = _values.First(output.Count);
        _curve.Reduce(output.Bytes.Span, f.Span);
        return new ExpansionScalars(output, f);
    }

    public override CocoonPrivateKeys Add(IEnumerable<Repeated<PrivateCaterpillar>> a, ExpansionValues f)
    {
        var values = f.OnCurve();
        var buffer = _privateKeys.First(values.Length);
        var b = buffer.Span;
        int place = 0;
        foreach (var (key, times) in a)
        {
            _curve.Expand(new CaterpillarPrivateKey(key.OnCurve()), values.Slice(place, times), b.Slice(place, times));
            place += times;
        }

        return new CocoonScalars(buffer);
    }

    public override CocoonPublicKeys AddTimesG(IEnumerable<Repeated<PublicCaterpillar>> A, ExpansionValues f)
    {
        var values = f.OnCurve();
        var caterpillars = _caterpillars.First(values.Length).Span;
        int place = 0;
        foreach (var (key, times) in A)
        {
            caterpillars.Slice(place, times).Fill(new(key.OnCurve()));
            place += times;
        }

        var B = _sums.First(values.Length);
        engine.Expand(caterpillars, values, B.Span);
        return new CocoonPoints(B);
    }

    public override CocoonPublicKeys TimesG(CocoonPrivateKeys b)
    {
        var scalars = b.OnCurve();
        var points = _products.First(scalars.Length);
        engine.DerivePublicKeys(scalars, points.Span);
        return new CocoonPoints(points);
    }
}
