using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Kdfs;
using ScmsSim.Simulation.Parties;
using ScmsSim.Simulation.Scenarios;

namespace ScmsSim.Simulation;

/// <summary>The outcome of the key expansion.</summary>
public sealed class KeyResult
{
    internal KeyResult()
    {
    }

    /// <summary>The cocoon key pairs that were checked.</summary>
    public long Total { get; internal init; }

    /// <summary>Those where (a + f)·G is the RA's A + f·G.</summary>
    public long Matched => Total - Mismatched;

    /// <summary>Those where it is not, or where the key is zero.</summary>
    public long Mismatched { get; internal init; }

    /// <summary>Those that were computed again on BouncyCastle.</summary>
    public long CrossChecked { get; internal init; }

    /// <summary>The first few mismatches, in the run's order.</summary>
    public IReadOnlyList<KeyPairResult> FirstMismatches { get; internal init; } = [];

    internal IReadOnlyList<KeyPairResult> CrossCheckFailures { get; init; } = [];

    internal string Digest { get; init; } = "";
}

/// <summary>The two public keys that the check compared for one cocoon key.</summary>
public sealed class KeyPairResult
{
    private readonly Kdf _raKdf;

    internal KeyPairResult(EndEntity owner, Kdf raKdf)
    {
        Owner = owner;
        _raKdf = raKdf;
    }

    /// <summary>The device's name.</summary>
    public string Device => Owner.Device.Name;

    /// <summary>What the key is for.</summary>
    public Purpose Purpose { get; internal init; }

    /// <summary>Its i and j.</summary>
    public KeyIndex Index { get; internal init; }

    /// <summary>A + f·G, from the RA.</summary>
    public CocoonPublicKey RaKey { get; internal init; }

    /// <summary>(a + f)·G, from the device.</summary>
    public CocoonPublicKey DeviceKey { get; internal init; }

    /// <summary>Why the pair fails, as a clause.</summary>
    public string Cause
    {
        get
        {
            if (RaKey.Value.IsInfinity || DeviceKey.Value.IsInfinity)
            {
                return "the cocoon key is zero";
            }

            return Owner.Kdf == _raKdf ? "the keys differ" : $"it uses {Owner.Kdf.Name}, the RA {_raKdf.Name}";
        }
    }

    internal EndEntity Owner { get; }

    /// <summary>Names the key: "car-1, signing key i = 600, j = 0".</summary>
    public override string ToString() => $"{Device}, {Vocabularies.Purposes.NameOf(Purpose)} key i = {Index.I}, j = {Index.J}";
}
