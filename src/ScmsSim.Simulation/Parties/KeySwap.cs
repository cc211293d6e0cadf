using ScmsSim.Crypto.Curves;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Primitives;

namespace ScmsSim.Simulation.Parties;

/// <summary>
/// The fault <c>raSwapsKey</c>: a dishonest RA has the ACA encrypt to the RA's own key, reads each certificate, and encrypts it
/// again for the device. It cannot redo the ACA's signature or, in the compact variant, take its key out of the certificate.
/// </summary>
internal sealed class KeySwap(ICurveEngine engine, Entropy entropy)
{
    private readonly Scalar _key = entropy.DrawKey(engine.Curve, "swap");

    public Point PublicKey { get; } = engine.Curve.MultiplyBase(entropy.DrawKey(engine.Curve, "swap"));

    public Ieee1609Dot2Data[] ReadAndReseal(IReadOnlyList<(Cocoon Cocoon, Ieee1609Dot2Data Response)> answers)
    {
        var plaintexts = engine.OpenAll(
            [.. answers.Select(answer => Envelope.ForResponseKey(answer.Response.EncryptedPart()!, engine.Curve))], _ => _key);
        var resealed = engine.EncryptAll([.. answers.Select((answer, k) => new Letter(
            Recipient.Of(engine.Curve, answer.Cocoon.EncryptionKey.Value),
            plaintexts[k] ?? throw new ProtocolException("The RA cannot open a response to its own key."),
            entropy.Draw("reseal", answer.Cocoon.Context)))]);
        return [.. answers.Select((answer, k) => answer.Response.WithEncryptedPart(resealed[k]))];
    }
}

/// <summary>The ACA's response for a device is encrypted data, inside a signature except in the compact variant.</summary>
internal static class AcaResponses
{
    public static EncryptedData? EncryptedPart(this Ieee1609Dot2Data response) =>
        (response is SignedData signed ? signed.TbsData.Payload.Data : response) as EncryptedData;

    /// <summary>Replaces the encrypted data, and leaves any signature as it was.</summary>
    public static Ieee1609Dot2Data WithEncryptedPart(this Ieee1609Dot2Data response, EncryptedData part) =>
        response is SignedData signed ? signed with { TbsData = ToBeSignedData.Of(part, signed.TbsData.HeaderInfo) } : part;
}
