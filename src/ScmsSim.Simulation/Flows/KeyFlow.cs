using ScmsSim.Simulation.KeyTypes;
using ScmsSim.Simulation.Parties;
using ScmsSim.Simulation.Scenarios;

namespace ScmsSim.Simulation.Flows;

/// <summary>
/// The heart of the simulator. The cars and the RA each run a KDF over (i, j) and expand a caterpillar key, with no message between
/// them after the request. Since (a + f)·G = A + f·G, they end with the two halves of each cocoon key pair. For one thread.
/// </summary>
internal sealed class KeyFlow(Scenario scenario, KeyType keyType)
{
    private readonly EndEntity _cars = new(keyType);
    private readonly RegistrationAuthority _ra = new(scenario.Kdf, keyType);
    private readonly KeyArithmetic _checker = keyType.NewArithmetic();

    /// <summary>Takes a batch through both parties. <paramref name="enter"/> only tells a clock which step to bill.</summary>
    public CocoonPairs Run(KeyRange keys, Action<Step> enter)
    {
        enter(KeySteps.KeyGeneration);
        var batch = _cars.MakeCaterpillars(keys);           // a, A = a·G and k
        var requests = _cars.Request(batch);                // A and k

        enter(KeySteps.RaKdf);
        var raValues = _ra.Derive(requests);                // f(k, i, j)

        enter(KeySteps.RaExpansion);
        var publicKeys = _ra.Expand(requests, raValues);    // B = A + f·G

        enter(KeySteps.DeviceKdf);
        var carValues = _cars.Derive(batch);                // f again, on the other side

        enter(KeySteps.DeviceExpansion);
        var privateKeys = _cars.Expand(batch, carValues);   // b = a + f

        enter(KeySteps.Check);
        var carKeys = _checker.TimesG(privateKeys);         // b·G, which must be B
        return CocoonPairs.Check(batch, new(raValues, publicKeys), new(carValues, privateKeys, carKeys));
    }
}
