using ScmsSim.Crypto.Butterfly;
using ScmsSim.Simulation.Scenarios;

namespace ScmsSim.Simulation.Parties;

/// <summary>What the RA needs to expand one caterpillar key.</summary>
internal readonly record struct CaterpillarShare(CaterpillarPublicKey PublicKey, ExpansionKey ExpansionKey);

/// <summary>All that a device tells the RA about its keys: a share for each purpose of the variant, signing first.</summary>
internal sealed record ButterflyRequest(IReadOnlyList<CaterpillarShare> Shares)
{
    public CaterpillarShare this[Purpose purpose] => Shares[(int)purpose];
}

/// <summary>Part of a request, small enough for a batch.</summary>
internal readonly record struct CocoonOrder(ButterflyRequest Request, Purpose Purpose, IndexRun Indices)
{
    /// <summary>Writes what the KDF takes for each of its keys.</summary>
    public void WriteInputs(Span<ExpansionInput> inputs)
    {
        var k = Request[Purpose].ExpansionKey;
        int at = 0;
        foreach (var index in Indices)
        {
            inputs[at++] = new(k, Purpose, index);
        }
    }
}
