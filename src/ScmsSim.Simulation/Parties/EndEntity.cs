using ScmsSim.Simulation.KeyTypes;
using ScmsSim.Simulation.Scenarios;

namespace ScmsSim.Simulation.Parties;

/// <summary>
/// The car's key half: it alone has a, and so b. A batch may span cars, and each takes these steps with its own keys and its own KDF.
/// <see cref="OnBoardUnit"/> is its certificate half. For one thread, and each result lasts until the next batch.
/// </summary>
internal sealed class EndEntity(KeyType keyType)
{
    private readonly KdfBatch _kdf = new(keyType);
    private readonly KeyArithmetic _math = keyType.NewArithmetic();
    private readonly List<CocoonRequest> _requests = [];

    /// <summary>Each car that has keys in the range picks a and k, and computes A = a·G.</summary>
    public IReadOnlyList<KeySeries> MakeCaterpillars(KeyRange keys)
    {
        var cars = Car.Make(keys.Scenario, keyType, keys.FirstDevice, keys.Devices);
        var batch = new List<KeySeries>();
        foreach (var (device, purpose, indices) in keys.Parts())
        {
            batch.Add(new(cars[device - keys.FirstDevice], purpose, indices));
        }

        return batch;
    }

    /// <summary>What the RA gets: A and k, but never a.</summary>
    public IReadOnlyList<CocoonRequest> Request(IReadOnlyList<KeySeries> batch)
    {
        _requests.Clear();
        foreach (var (car, purpose, indices) in batch)
        {
            _requests.Add(car.Request.For(purpose, indices));
        }

        return _requests;
    }

    /// <summary>f = KDF(k, prefix ‖ i ‖ j) mod n, for each i and j.</summary>
    public ExpansionValues Derive(IReadOnlyList<KeySeries> batch)
    {
        foreach (var series in batch)
        {
            var k = series.ExpansionKey;
            _kdf.Add(series.Car.Kdf, k, series.Purpose, series.Indices);
        }

        var output = _kdf.Derive();
        var f = _math.Reduce(output);
        return f;
    }

    /// <summary>b = a + f, for each i and j.</summary>
    public CocoonPrivateKeys Expand(IReadOnlyList<KeySeries> batch, ExpansionValues f)
    {
        var a = batch.Select(series => series.PrivateKey.Repeat(series.Indices.Count));
        var b = _math.Add(a, f);
        return b;
    }
}
