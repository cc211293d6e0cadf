using ScmsSim.Crypto.Curves;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Primitives;

namespace ScmsSim.Simulation.Parties;

/// <summary>
/// The ECA. It vouches, once, that a device may ask for pseudonyms. Devices reach it in the factory, not over a protocol.
/// </summary>
internal sealed class EnrollmentAuthority(IArithmetic math, TrustStore trust, Entropy entropy)
{
    private readonly Credential _credential = new(math, trust.Eca.Certificate, entropy.DrawKey(math.Curve, "signing"));

    public Task<Certificate> Enrol(string device, Point key)
    {
        var content = Profiles.Enrollment(device, PublicKey.From(math.Curve, key)) with
        {
            CracaId = trust.Root.Certificate.HashedId3,
            CrlSeries = Policy.CrlSeries,
        };
        return _credential.Sign(content);
    }
}
