using ScmsSim.Crypto.Butterfly;

namespace ScmsSim.Simulation.Scenarios;

/// <summary>Consecutive keys of a scenario, which numbers them from 0 by device, purpose, i and j. A range may span devices.</summary>
internal readonly record struct KeyRange(Scenario Scenario, long First, int Count)
{
    public long FirstDevice => First / KeysOfDevice;

    public int Devices => (int)(((First + Count - 1) / KeysOfDevice) - FirstDevice + 1);

    /// <summary>The caterpillar keys of the devices whose first key is in the range, so that a run counts each once.</summary>
    public int CaterpillarsBegun => (First % KeysOfDevice == 0 ? Devices : Devices - 1) * Scenario.Purposes.Count;

    private long KeysOfDevice => Scenario.Indices.Count * Scenario.Purposes.Count;

    /// <summary>All the keys of one device.</summary>
    public static KeyRange OfDevice(Scenario scenario, long device)
    {
        int count = checked((int)(scenario.Indices.Count * scenario.Purposes.Count));
        return new(scenario, device * count, count);
    }

    /// <summary>The range, cut wherever the device or the purpose changes.</summary>
    public IEnumerable<(long Device, Purpose Purpose, IndexRun Indices)> Parts()
    {
        var grid = Scenario.Indices;
        var purposes = Scenario.Purposes;
        long next = First;
        long end = First + Count;
        while (next < end)
        {
            var (caterpillar, start) = Math.DivRem(next, grid.Count);
            var (device, purpose) = Math.DivRem(caterpillar, purposes.Count);
            int count = (int)Math.Min(end - next, grid.Count - start);
            yield return (device, purposes[(int)purpose], new(grid, start, count));
            next += count;
        }
    }
}
