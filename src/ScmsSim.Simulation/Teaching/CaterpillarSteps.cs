using ScmsSim.Crypto.Butterfly;
using ScmsSim.Simulation.Parties;
using ScmsSim.Simulation.Running;

namespace ScmsSim.Simulation.Teaching;

/// <summary>The car's keys, and its one request.</summary>
internal sealed class CaterpillarSteps(Story story, Scenario scenario, EndEntity car)
{
    private bool HasTwoKeys => scenario.Purposes.Count > 1;

    /// <param name="member">The request's records, where the scenario has certificates and so real messages.</param>
    public void Tell(Member? member)
    {
        story.Chapter = "Caterpillar";
        MakeKeys();
        Request(member);
    }

    private void MakeKeys()
    {
        story.Begin(
            "caterpillar",
            "The car makes one key pair",
            "A car that always signs with one key can be followed, so it needs thousands. It starts from a single pair, the "
            + "caterpillar, and an expansion key that should be secret. `G` is a point on the curve that everyone knows. Going from "
            + "`a` to `a·G` is quick, and nobody knows how to go back.",
            Party.Car);
        foreach (var purpose in scenario.Purposes)
        {
            var (publicKey, expansionKey) = car.Request[purpose];
            story.Holds(Party.Car, car.RevealPrivateKey(purpose).Value.Hex(), publicKey.Value.Hex(), expansionKey.Reveal().Hex());
        }

        var share = car.Request[Purpose.Signing];
        string a = car.RevealPrivateKey(Purpose.Signing).Value.Hex(), name = NameFact(car.Device.Name);
        story.Holds(Party.Car, name);
        story.Show("caterpillarPrivateKey", "a", "caterpillar private key", a);
        story.Show("caterpillarPublicKey", "A = a·G", "caterpillar public key", share.PublicKey.Value.Hex());
        story.Show("expansionKey", "k", "expansion key", share.ExpansionKey.Reveal().Hex());
        story.Note(Tone.Plain, HasTwoKeys
            ? "The car also makes a second set, `a′`, `A′` and `k′`. It serves only to receive certificates in secret."
            : "In the unified variants this one pair serves both to sign and to receive certificates in secret.");
        story.NoteFaults(scenario);
        if (share.ExpansionKey == default)
        {
            // Anyone can guess a key of zeros.
            story.Computed(share.ExpansionKey.Reveal().Hex());
        }

        story.Summarise("the car's name", name);
        story.Summarise("a, caterpillar private key", a);
        story.Summarise("A, caterpillar public key", share.PublicKey.Value.Hex());
        story.Summarise("k, expansion key", share.ExpansionKey.Reveal().Hex());
    }

    private void Request(Member? member)
    {
        story.Begin(
            "request",
            "The car sends one request",
            "The car gives the Registration Authority, the RA, its public key and its expansion key. It keeps `a`. It signs the "
            + "request under its own name, and encrypts it for the RA. This one message orders all its keys: "
            + $"{scenario.Indices.J.Count:N0} a week, and {scenario.Indices.Count:N0} in all in this scenario.",
            Party.Car);
        story.Send(Party.Car, Party.Ra, "A, k");
        var received = member?.Registration.Keys ?? car.Request;
        story.Holds(Party.Ra, NameFact(member?.Registration.DeviceName ?? car.Device.Name));
        foreach (var purpose in scenario.Purposes)
        {
            string key = received[purpose].PublicKey.Value.Hex(), expansionKey = received[purpose].ExpansionKey.Reveal().Hex();
            var (id, mark, use) = purpose == Purpose.Signing ? ("signing", "", "") : ("encryption", "′", ", for encryption");
            story.Holds(Party.Ra, key, expansionKey);
            story.Show($"{id}RequestKey", $"A{mark}", $"caterpillar public key{use}", key);
            story.Show($"{id}RequestExpansionKey", $"k{mark}", $"expansion key{use}", expansionKey);
        }

        if (member?.EncryptedRequest.Hex() is { } sealedRequest)
        {
            story.Hold([Party.Car, Party.Eavesdropper, Party.Ra], sealedRequest);
            story.Show("encryptedRequest", "request", "as it travels, encrypted", sealedRequest);
        }
    }

    /// <summary>Keeps a name apart from any value in hex.</summary>
    private static string NameFact(string name) => $"name {name}";
}
