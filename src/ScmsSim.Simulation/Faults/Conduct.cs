using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Primitives;

namespace ScmsSim.Simulation.Faults;

/// <summary>Gives a random value, from a source that has another one for each context.</summary>
internal delegate T Choice<T>(Func<byte[], T> draw, byte[] context);

/// <summary>What the RA has at hand for one request.</summary>
/// <param name="Math">Its arithmetic.</param>
/// <param name="Entropy">Its randomness.</param>
/// <param name="DeviceKey">The cocoon key that the device will decrypt with.</param>
/// <param name="Context">Sets this request's randomness apart.</param>
internal sealed record Relay(IArithmetic Math, Entropy Entropy, Point DeviceKey, byte[] Context);

/// <summary>Every point at which a party can go wrong. The defaults are the honest protocol, and a fault replaces some.</summary>
internal sealed record Conduct
{
    public static Conduct Honest { get; } = new();

    /// <summary>The expansion key that a device uses, given the secret one that it has.</summary>
    public Func<ExpansionKey, ExpansionKey> ExpansionKey { get; init; } = secret => secret;

    /// <summary>Whether the two linkage authorities keep their records from each other.</summary>
    public bool LasAreApart { get; init; } = true;

    /// <summary>Whether the RA mixes the requests of many devices.</summary>
    public bool RaShuffles { get; init; } = true;

    /// <summary>The key that the RA has the ACA encrypt to.</summary>
    public Func<Relay, Task<Point>> ReplyKey { get; init; } = relay => Task.FromResult(relay.DeviceKey);

    /// <summary>The ACA's c for one request.</summary>
    public Choice<Scalar> AcaRandomness { get; init; } = (draw, request) => draw(request);

    /// <summary>What the RA makes of the ACA's response before it hands it on.</summary>
    public Func<Relay, Ieee1609Dot2Data, Task<Ieee1609Dot2Data>> PassOn { get; init; } = (_, response) => Task.FromResult(response);

    /// <summary>What the network does to a response on its way to the device.</summary>
    public Func<byte[], byte[]> Transit { get; init; } = response => response;

    /// <summary>The id in the safety messages of one pseudonym.</summary>
    public Choice<byte[]> TemporaryId { get; init; } = (draw, pseudonym) => draw(pseudonym);
}
