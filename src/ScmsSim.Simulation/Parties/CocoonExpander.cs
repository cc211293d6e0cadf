using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Kdfs;

namespace ScmsSim.Simulation.Parties;

/// <summary>The RA's half of the expansion. It works from requests alone, and those hold no private key.</summary>
internal sealed class CocoonExpander(Kdf kdf, ICurveEngine engine)
{
    private readonly KdfRunner _kdf = new(engine);
    private CaterpillarPublicKey[] _caterpillars = [];

    public void DeriveExpansionValues(ReadOnlySpan<CocoonOrder> orders, Span<ExpansionValue> values) => _kdf.Evaluate(kdf, orders, values);

    /// <summary>B = A + f·G, in one batch across the orders.</summary>
    public void Expand(ReadOnlySpan<CocoonOrder> orders, ReadOnlySpan<ExpansionValue> values, Span<CocoonPublicKey> keys)
    {
        if (_caterpillars.Length < values.Length)
        {
            _caterpillars = new CaterpillarPublicKey[values.Length];
        }

        int at = 0;
        foreach (var (request, purpose, indices) in orders)
        {
            _caterpillars.AsSpan(at, indices.Count).Fill(request[purpose].PublicKey);
            at += indices.Count;
        }

        engine.Expand(_caterpillars.AsSpan(0, at), values, keys);
    }
}
