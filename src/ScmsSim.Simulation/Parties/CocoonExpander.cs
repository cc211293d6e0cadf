using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Kdfs;
using ScmsSim.Simulation.Scenarios;

namespace ScmsSim.Simulation.Parties;

/// <summary>The RA's half of the expansion. It works from requests alone, and those hold no private key.</summary>
internal sealed class CocoonExpander(Kdf kdf, ICurveEngine engine)
{
    private CaterpillarPublicKey[] _caterpillars = [];

    /// <summary>Runs the RA's KDF for each order in turn.</summary>
    public void DeriveExpansionValues(ReadOnlySpan<CocoonOrder> orders, Span<ExpansionValue> values)
    {
        foreach (var (request, purpose, indices) in orders)
        {
            new ExpansionFunction(engine.Curve, kdf, request[purpose].ExpansionKey, purpose).Evaluate(indices, values);
            values = values[indices.Count..];
        }
    }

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

internal static class ExpansionFunctionExtensions
{
    public static void Evaluate(this ExpansionFunction function, IndexRun indices, Span<ExpansionValue> values)
    {
        int at = 0;
        foreach (var index in indices)
        {
            values[at++] = function.Evaluate(index);
        }
    }
}
