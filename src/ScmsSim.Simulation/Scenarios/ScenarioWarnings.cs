using ScmsSim.Crypto.Butterfly;

namespace ScmsSim.Simulation.Scenarios;

/// <summary>What is allowed in a scenario, but would surprise someone who reads its results.</summary>
internal static class ScenarioWarnings
{
    /// <summary>Keys from the seed never meet, so only pinned ones can be shared.</summary>
    public static IEnumerable<string> For(Scenario scenario)
    {
        var holders = new Dictionary<CaterpillarPrivateKey, long>();
        long first = 0;
        foreach (var group in scenario.Fleet.Groups)
        {
            foreach (var key in scenario.Purposes.Select(purpose => group.Pinned(purpose)?.PrivateKey).OfType<CaterpillarPrivateKey>())
            {
                holders.TryAdd(key, first);
                long holder = holders[key];
                if (holder != first || group.Size > 1)
                {
                    long twin = holder != first ? first : first + 1;
                    return
                    [
                        $"{scenario.Fleet[holder].Name} and {scenario.Fleet[twin].Name} share a private key. No real devices do, "
                        + "and no observer can tell them apart by it.",
                    ];
                }
            }

            first += group.Size;
        }

        return [];
    }
}
