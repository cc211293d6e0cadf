using ScmsSim.Crypto.Butterfly;

namespace ScmsSim.Simulation;

/// <summary>Keys that a scenario fixes for one purpose of a device. One that is null comes from the seed.</summary>
/// <param name="PrivateKey">The caterpillar private key.</param>
/// <param name="ExpansionKey">The expansion key.</param>
public sealed record PinnedKeys(CaterpillarPrivateKey? PrivateKey, ExpansionKey? ExpansionKey);
