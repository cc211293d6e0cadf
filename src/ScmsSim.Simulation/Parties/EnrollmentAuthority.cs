using ScmsSim.Crypto.Curves;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Primitives;

namespace ScmsSim.Simulation.Parties;

/// <summary>
/// The ECA. It vouches, once, that a device may ask for pseudonyms. Devices reach it in the factory, not over a protocol.
/// </summary>
internal sealed class EnrollmentAuthority
{
    private readonly ICurveEngine _engine;
    private readonly Credential _credential;

    public EnrollmentAuthority(ICurveEngine engine, Entropy entropy, Func<ToBeSignedCertificate, Certificate> certify)
    {
        var key = entropy.DrawKey(engine.Curve, "signing");
        _engine = engine;
        _credential = new(
            certify(RootAuthority.Describe("eca", engine.Curve, key) with
            {
                CertIssuePermissions = [RootAuthority.SafetyMessages with { EeType = EndEntityType.Enrol }],
            }),
            key);
    }

    public Certificate Certificate => _credential.Certificate;

    public Certificate[] Enrol(IEnumerable<(string Name, Point Key)> devices) => _engine.SignAll(
        [.. devices.Select(device => new ToBeSignedCertificate
        {
            Id = new CertificateId.Name(device.Name),
            CracaId = Certificate.ToBeSigned.CracaId,
            CrlSeries = Policy.CrlSeries,
            ValidityPeriod = Policy.LongValidity,
            CertRequestPermissions = [RootAuthority.SafetyMessages],
            VerifyKeyIndicator = VerificationKeyIndicator.ForKey(_engine.Curve, device.Key),
        })],
        _credential);
}
