using ScmsSim.Crypto.Kdfs;
using ScmsSim.Simulation.KeyTypes;

namespace ScmsSim.Simulation.Measuring;

/// <summary>
/// A batch kernel makes a KDF several times faster, so times are only compared where every KDF has one on the engine, or none uses it.
/// </summary>
internal sealed class Fairness(KeyType keyType, IEnumerable<Kdf> kdfs)
{
    /// <summary>The names of the KDFs that the engine has no batch kernel for.</summary>
    public IReadOnlyList<string> WithoutKernel { get; } =
        [.. kdfs.Where(kdf => !keyType.Batched(kdf).IsParallel).Select(kdf => kdf.Name).Distinct()];

    public KeyType Keys => field ??= keyType with { OneInputAtATime = WithoutKernel.Count > 0 };
}
