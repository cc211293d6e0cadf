using System.Runtime.InteropServices;
using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves;
using ScmsSim.Simulation.Flows;
using ScmsSim.Simulation.Parties;
using ScmsSim.Simulation.Scenarios;

namespace ScmsSim.Simulation.Scheduling;

/// <summary>One device's keys of one purpose within a batch, from place <paramref name="Offset"/> on.</summary>
internal readonly record struct KeySeries(EndEntity Owner, Purpose Purpose, IndexRun Indices, int Offset);

/// <summary>
/// Takes consecutive keys of a run through both parties and the check. Keys are numbered by device, purpose, i and j, and a
/// batch may span devices. Each side has its own buffers, which the next batch reuses.
/// </summary>
internal sealed class KeyBatch(Scenario scenario, ICurveEngine engine, int capacity)
{
    private readonly CocoonExpander _ra = new(scenario.Kdf, engine);
    private readonly KdfRunner _devices = new(engine);
    private readonly List<KeySeries> _series = [];
    private readonly List<CocoonOrder> _orders = [];
    private readonly ExpansionValue[] _raValues = new ExpansionValue[capacity];
    private readonly CocoonPublicKey[] _raKeys = new CocoonPublicKey[capacity];
    private readonly ExpansionValue[] _deviceValues = new ExpansionValue[capacity];
    private readonly CocoonPrivateKey[] _privateKeys = new CocoonPrivateKey[capacity];
    private readonly CocoonPublicKey[] _deviceKeys = new CocoonPublicKey[capacity];
    private readonly bool[] _matches = new bool[capacity];

    public long First { get; private set; }

    public int Count { get; private set; }

    public ReadOnlySpan<KeySeries> Series => CollectionsMarshal.AsSpan(_series);

    /// <summary>A + f·G, from the RA.</summary>
    public ReadOnlySpan<CocoonPublicKey> RaKeys => _raKeys.AsSpan(0, Count);

    /// <summary>a + f, from the devices.</summary>
    public ReadOnlySpan<CocoonPrivateKey> PrivateKeys => _privateKeys.AsSpan(0, Count);

    public ReadOnlySpan<bool> Matches => _matches.AsSpan(0, Count);

    public void Run(long first, int count, StepClock clock)
    {
        (First, Count) = (first, count);
        GenerateKeys(clock);
        using (clock.Time(KeySteps.RaKdf, count))
        {
            _ra.DeriveExpansionValues(CollectionsMarshal.AsSpan(_orders), _raValues);
        }

        using (clock.Time(KeySteps.RaExpansion, count))
        {
            _ra.Expand(CollectionsMarshal.AsSpan(_orders), _raValues.AsSpan(0, count), _raKeys.AsSpan(0, count));
        }

        using (clock.Time(KeySteps.DeviceKdf, count))
        {
            DeriveOnDevices();
        }

        using (clock.Time(KeySteps.DeviceExpansion, count))
        {
            foreach (var (owner, purpose, indices, offset) in Series)
            {
                owner.Expand(purpose, _deviceValues.AsSpan(offset, indices.Count), _privateKeys.AsSpan(offset));
            }
        }

        using (clock.Time(KeySteps.Check, count))
        {
            Check();
        }
    }

    public KeyPairResult Describe(int place)
    {
        var series = _series.FindLast(series => series.Offset <= place);
        return new(series.Owner, scenario.Kdf)
        {
            Purpose = series.Purpose,
            Index = series.Indices[place - series.Offset],
            RaKey = _raKeys[place],
            DeviceKey = _deviceKeys[place],
        };
    }

    /// <summary>Each device runs its own KDF. Neighbours that have the same one share a batch.</summary>
    private void DeriveOnDevices()
    {
        for (int first = 0, end = 0; first < _series.Count; first = end)
        {
            var kdf = _series[first].Owner.Kdf;
            while (end < _series.Count && _series[end].Owner.Kdf == kdf)
            {
                end++;
            }

            _devices.Evaluate(kdf, CollectionsMarshal.AsSpan(_orders)[first..end], _deviceValues.AsSpan(_series[first].Offset));
        }
    }

    private void Check()
    {
        engine.DerivePublicKeys(PrivateKeys, _deviceKeys.AsSpan(0, Count));
        for (int k = 0; k < Count; k++)
        {
            _matches[k] = _raKeys[k] == _deviceKeys[k] && !_raKeys[k].Value.IsInfinity;
        }
    }

    private void GenerateKeys(StepClock clock)
    {
        var purposes = scenario.Purposes;
        long perSeries = scenario.Indices.Count, perDevice = perSeries * purposes.Count;
        long firstDevice = First / perDevice;
        int devices = (int)(((First + Count - 1) / perDevice) - firstDevice + 1);

        // A device that began in an earlier batch makes its keys again here, but they are counted once.
        using var timing = clock.Time(KeySteps.KeyGeneration, (devices - (First % perDevice == 0 ? 0 : 1)) * purposes.Count);
        var entities = EndEntity.Create(scenario, engine, firstDevice, devices);
        _series.Clear();
        _orders.Clear();
        for (int offset = 0; offset < Count; offset += _series[^1].Indices.Count)
        {
            var (series, start) = Math.DivRem(First + offset, perSeries);
            var (owner, purpose) = (entities[(series / purposes.Count) - firstDevice], purposes[(int)(series % purposes.Count)]);
            var indices = new IndexRun(scenario.Indices, start, (int)Math.Min(Count - offset, perSeries - start));
            _series.Add(new(owner, purpose, indices, offset));
            _orders.Add(new(owner.Request, purpose, indices));
        }
    }
}
