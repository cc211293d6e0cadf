using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Kdfs;

namespace ScmsSim.Simulation.Parties;

/// <summary>Takes the keys of several orders through a KDF in one batch. Each side has its own. For one thread.</summary>
internal sealed class KdfRunner(ICurveEngine engine)
{
    private readonly Dictionary<Kdf, BatchKdf> _batched = [];
    private ExpansionInput[] _inputs = [];

    public void Evaluate(Kdf kdf, ReadOnlySpan<CocoonOrder> orders, Span<ExpansionValue> values)
    {
        if (_inputs.Length < values.Length)
        {
            _inputs = new ExpansionInput[values.Length];
        }

        int count = 0;
        foreach (var order in orders)
        {
            order.WriteInputs(_inputs.AsSpan(count));
            count += order.Indices.Count;
        }

        if (!_batched.TryGetValue(kdf, out var batched))
        {
            batched = _batched[kdf] = engine.Batched(kdf);
        }

        batched.Evaluate(engine.Curve, _inputs.AsSpan(0, count), values[..count]);
    }
}
