using ScmsSim.Crypto.Butterfly;
using ScmsSim.Simulation.KeyTypes;
using ScmsSim.Simulation.Scenarios;

namespace ScmsSim.Simulation.Parties;

/// <summary>What the RA needs to expand one caterpillar key: A and k.</summary>
internal sealed record CaterpillarShare(PublicCaterpillar PublicKey, ExpansionKey ExpansionKey);

/// <summary>All that a device tells the RA about its keys: a share for each purpose of the variant, signing first.</summary>
internal sealed record ButterflyRequest(IReadOnlyList<CaterpillarShare> Shares)
{
    public CaterpillarShare this[Purpose purpose] => Shares[(int)purpose];

    /// <summary>The part of the request that these keys are.</summary>
    public CocoonRequest For(Purpose purpose, IndexRun indices) =>
        new(this[purpose].PublicKey, this[purpose].ExpansionKey, purpose, indices);
}

/// <summary>Asks the RA for some cocoon keys of one caterpillar key. It holds nothing private, and names no device.</summary>
internal sealed record CocoonRequest(PublicCaterpillar PublicKey, ExpansionKey ExpansionKey, Purpose Purpose, IndexRun Indices);
