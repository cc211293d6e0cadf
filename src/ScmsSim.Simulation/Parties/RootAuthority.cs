using ScmsSim.Crypto.Curves;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Primitives;

namespace ScmsSim.Simulation.Parties;

/// <summary>The authorities' certificates, which every party has.</summary>
internal sealed record PublicPki(Certificate Root, Certificate Eca, Certificate Ra, Certificate Aca);

/// <summary>The trust anchor. It certifies the other authorities, and is the CRACA in whose name CRLs are issued.</summary>
internal sealed class RootAuthority
{
    private readonly Curve _curve;
    private readonly Scalar _key;

    public RootAuthority(Curve curve, Entropy entropy)
    {
        (_curve, _key) = (curve, entropy.DrawKey(curve, "signing"));
        Certificate = (Describe("root", curve, _key) with
        {
            CertIssuePermissions =
                [new(new SubjectPermissions.All(), MinChainLength: 1, ChainLengthRange: 1, EndEntityType.App | EndEntityType.Enrol)],
        }).Sign(null, curve, _key);
    }

    public Certificate Certificate { get; }

    /// <summary>Permission to issue, or to ask for, certificates for safety messages.</summary>
    public static PsidGroupPermissions SafetyMessages { get; } = new(new SubjectPermissions.Listed([new(Psid.SafetyMessage)]));

    /// <summary>What an authority asks to have certified, before it adds its own permissions.</summary>
    public static ToBeSignedCertificate Describe(string role, Curve curve, in Scalar key) => new()
    {
        Id = new CertificateId.Name($"{role}.scms.example"),
        ValidityPeriod = Policy.LongValidity,
        AppPermissions = [new(Psid.ScmsManagement)],
        VerifyKeyIndicator = VerificationKeyIndicator.ForKey(curve, curve.MultiplyBase(key)),
    };

    public Certificate Certify(ToBeSignedCertificate content) =>
        (content with { CracaId = Certificate.HashedId3, CrlSeries = Policy.CrlSeries }).Sign(Certificate, _curve, _key);
}
