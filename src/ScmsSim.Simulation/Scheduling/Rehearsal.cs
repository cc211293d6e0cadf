using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Kdfs;
using ScmsSim.Simulation.KeyTypes;
using ScmsSim.Simulation.Scenarios;

namespace ScmsSim.Simulation.Scheduling;

/// <summary>Runs a scenario's certificates in miniature and unseen, so that loading and compiling code is part of the warm-up.</summary>
internal static class Rehearsal
{
    public static void Run(Scenario scenario, CurveKeys keys, CancellationToken cancellation)
    {
        // About a batch, so that sorts and tables grow as they will in the run. On BouncyCastle that would take seconds, and not show.
        var (devices, periods, inPeriod) = keys.Engine is FastEngine ? (10, 4, 5) : (1, 1, 2);
        var fleet = new Fleet();
        fleet.TryAdd(new("car", Math.Min(devices, scenario.Fleet.Count)));
        foreach (var (number, kdf) in scenario.Fleet.Groups.Select(group => group.Kdf).OfType<Kdf>().Distinct().Index())
        {
            fleet.TryAdd(new($"other {number}", Count: null, kdf));
        }

        var (i, j) = scenario.Indices;
        var miniature = scenario with
        {
            Fleet = fleet,
            Indices = new(new(i.From, Math.Min(periods, i.Count)), new(0, Math.Min(inPeriod, j.Count))),
            Revocations = scenario.Revocations.Count == 0 ? [] : [new(Device: 0, i.From)],
        };
        new CertificateRun(miniature, keys, new(new StepClock(TimeProvider.System), cancellation)).Run();
    }
}
