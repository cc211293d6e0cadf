using ScmsSim.Crypto.Curves;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Primitives;

namespace ScmsSim.Simulation.Parties;

/// <summary>The trust anchor. It certifies the other authorities, and is the CRACA in whose name CRLs are issued.</summary>
internal sealed class RootAuthority
{
    private readonly Curve _curve;
    private readonly Scalar _key;

    public RootAuthority(Curve curve, Entropy entropy)
    {
        _curve = curve;
        _key = entropy.DrawKey(curve, "signing");
        var content = Profiles.Root(PublicKey.From(curve, curve.MultiplyBase(_key)));
        Certificate = content.Sign(issuer: null, curve, _key);
    }

    public Certificate Certificate { get; }

    public Certificate Certify(ToBeSignedCertificate application)
    {
        var content = application with { CracaId = Certificate.HashedId3, CrlSeries = Policy.CrlSeries };
        return content.Sign(Certificate, _curve, _key);
    }
}
