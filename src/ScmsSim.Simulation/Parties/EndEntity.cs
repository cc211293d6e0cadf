using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Kdfs;
using ScmsSim.Simulation.Faults;
using ScmsSim.Simulation.Primitives;
using ScmsSim.Simulation.Scenarios;

namespace ScmsSim.Simulation.Parties;

/// <summary>A vehicle: the only holder of its caterpillar private keys.</summary>
internal sealed class EndEntity
{
    private readonly Curve _curve;
    private readonly CaterpillarPrivateKey[] _privateKeys;
    private readonly CaterpillarShare[] _shares;

    private EndEntity(Device device, Kdf kdf, Curve curve, IReadOnlyList<Purpose> purposes, Conduct conduct, Entropy entropy)
    {
        Device = device;
        Kdf = kdf;
        Entropy = entropy;
        _curve = curve;
        _privateKeys = new CaterpillarPrivateKey[purposes.Count];
        _shares = new CaterpillarShare[purposes.Count];
        Request = new(_shares);
        for (int k = 0; k < purposes.Count; k++)
        {
            var pinned = device.Group.Pinned(purposes[k]);
            ReadOnlySpan<byte> random = entropy.Draw(purposes[k] == Purpose.Signing ? "signing" : "encryption");
            _privateKeys[k] = pinned?.PrivateKey ?? new(curve.DerivePrivateKey(random[..^ExpansionKey.Length]));
            var expansionKey = pinned?.ExpansionKey ?? new(random[^ExpansionKey.Length..]);
            _shares[k] = new(default, conduct.ExpansionKey(expansionKey));
        }
    }

    public Device Device { get; }

    public Kdf Kdf { get; }

    public Entropy Entropy { get; }

    public ButterflyRequest Request { get; }

    /// <summary>Makes the caterpillar keys of consecutive devices. They depend on the seed and the name, not on the KDF.</summary>
    public static EndEntity[] Create(Scenario scenario, ICurveEngine engine, long firstDevice, int count)
    {
        var seed = Entropy.OfSeed(scenario.Seed);
        var purposes = scenario.Purposes;
        var conduct = scenario.Conduct;
        var entities = new EndEntity[count];
        var privateKeys = new CaterpillarPrivateKey[count * purposes.Count];
        for (int k = 0; k < count; k++)
        {
            var device = scenario.Fleet[firstDevice + k];
            var kdf = device.Group.Kdf ?? scenario.Kdf;
            entities[k] = new(device, kdf, scenario.Curve, purposes, conduct, seed.For("device", device.Name));
            entities[k]._privateKeys.CopyTo(privateKeys, k * purposes.Count);
        }

        var publicKeys = new CaterpillarPublicKey[privateKeys.Length];
        engine.DerivePublicKeys(privateKeys, publicKeys);
        for (int k = 0; k < publicKeys.Length; k++)
        {
            ref var share = ref entities[k / purposes.Count]._shares[k % purposes.Count];
            share = share with { PublicKey = publicKeys[k] };
        }

        return entities;
    }

    /// <summary>For the teaching output, which shows secrets on purpose.</summary>
    public CaterpillarPrivateKey RevealPrivateKey(Purpose purpose) => _privateKeys[(int)purpose];

    /// <summary>For the teaching output too: b = a + f, outside any run.</summary>
    public CocoonPrivateKey RevealCocoonKey(Purpose purpose, KeyIndex index) =>
        _curve.Expand(
            RevealPrivateKey(purpose), new ExpansionFunction(_curve, Kdf, Request[purpose].ExpansionKey, purpose).Evaluate(index));

    /// <summary>The KDF and b = a + f, for one key.</summary>
    public async Task<CocoonPrivateKey> Expand(IArithmetic math, Purpose purpose, KeyIndex index)
    {
        var a = _privateKeys[(int)purpose];
        var k = Request[purpose].ExpansionKey;
        var f = await math.Derive(Kdf, k, purpose, index);
        return _curve.Expand(a, f);
    }

    /// <summary>b = a + f.</summary>
    public void Expand(Purpose purpose, ReadOnlySpan<ExpansionValue> values, Span<CocoonPrivateKey> keys)
    {
        for (int k = 0; k < values.Length; k++)
        {
            keys[k] = _curve.Expand(_privateKeys[(int)purpose], values[k]);
        }
    }
}
