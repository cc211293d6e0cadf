using ScmsSim.Simulation.Flows;
using ScmsSim.Simulation.Observers;
using ScmsSim.Simulation.Parties;

namespace ScmsSim.Simulation.Results;

/// <summary>Reports the devices that a scenario revokes, and judges the CRLs against the true senders.</summary>
internal sealed class RevocationScore(Scenario scenario)
{
    private readonly Dictionary<long, uint> _revokedFrom = scenario.Revocations.ToDictionary(one => one.Device, one => one.FromI);
    private readonly OrderedDictionary<long, Journey> _reports = [];

    public IReadOnlyList<Journey> Reports => _reports.Values;

    /// <summary>A device is reported with the first message heard from it in the period where its revocation starts.</summary>
    public void CollectReports(Batch batch)
    {
        foreach (var journey in batch.Journeys.Where(journey => journey.Broadcast?.Heard is not null))
        {
            long device = journey.Member.Device.Number;
            if (_revokedFrom.TryGetValue(device, out uint period) && journey.Index.I == period)
            {
                _reports.TryAdd(device, journey);
            }
        }
    }

    /// <summary>The receiver's part: one look-up for each pseudonym.</summary>
    public static bool[] Flag(RevocationList list, IReadOnlyList<AirRecord> air)
    {
        bool[] flags = new bool[air.Count];
        for (int number = 0; number < flags.Length; number++)
        {
            var (period, value) = air[number];
            flags[number] = list.EntryOf(period, value) is not null;
        }

        return flags;
    }

    public RevocationResult Judge(bool[] flags, IReadOnlyList<AirRecord> air, IReadOnlyList<int> senders)
    {
        long flagged = 0;
        var missed = new Tally();
        var wronglyFlagged = new Tally();
        foreach (var (number, heard) in air.Index())
        {
            bool isFlagged = flags[number];
            bool isRevoked = _revokedFrom.TryGetValue(senders[number], out uint from) && heard.Period >= from;
            flagged += isFlagged ? 1 : 0;
            if (isFlagged != isRevoked)
            {
                (isRevoked ? missed : wronglyFlagged).Add(senders[number]);
            }
        }

        return new()
        {
            Devices = _reports.Count,
            Flagged = flagged,
            Missed = missed.Pseudonyms,
            WronglyFlagged = wronglyFlagged.Pseudonyms,
            MissedDevices = Names(missed.Devices),
            WronglyFlaggedDevices = Names(wronglyFlagged.Devices),
            Unreported = Names(_revokedFrom.Keys.Except(_reports.Keys)),
        };
    }

    private string[] Names(IEnumerable<long> devices) => [.. devices.Order().Select(device => scenario.Fleet[device].Name)];

    private sealed class Tally
    {
        public long Pseudonyms { get; private set; }

        public HashSet<long> Devices { get; } = [];

        public void Add(long device)
        {
            Pseudonyms++;
            Devices.Add(device);
        }
    }
}
