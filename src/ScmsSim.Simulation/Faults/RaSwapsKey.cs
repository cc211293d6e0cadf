using ScmsSim.Crypto.Curves;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Primitives;

namespace ScmsSim.Simulation.Faults;

/// <summary>
/// A dishonest RA has the ACA encrypt to the RA's own key X, reads each certificate, and encrypts it again for the device. It
/// cannot redo the ACA's signature or, in the compact variant, take X out of the certificate.
/// </summary>
internal sealed class RaSwapsKey : Fault
{
    public override string Name => "raSwapsKey";

    public override string Title => "The RA swaps in its own key";

    public override string Step => "shuffle";

    public override string Lesson => "the RA has put in a key of its own, `X`, so that it can read the answer.";

    public override Conduct Break(Conduct conduct) => conduct with
    {
        ReplyKey = relay => relay.Math.TimesG(OwnKey(relay)),
        PassOn = ReadAndReseal,
    };

    private static Scalar OwnKey(Relay relay) => relay.Entropy.DrawKey(relay.Math.Curve, "swap");

    private static async Task<Ieee1609Dot2Data> ReadAndReseal(Relay relay, Ieee1609Dot2Data response)
    {
        var math = relay.Math;
        var share = KeyShare.ForResponseKey(response.EncryptedPart(), math.Curve);
        byte[] plaintext = await math.Decrypt(share, OwnKey(relay));

        var device = Recipient.Of(math.Curve, relay.DeviceKey);
        var resealed = await math.Encrypt(device, plaintext, relay.Entropy, "reseal", relay.Context);
        return response.WithEncryptedPart(resealed);
    }
}
