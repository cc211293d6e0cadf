using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Simulation.Parties;

/// <summary>What each long-lived certificate says, and so what its holder may do.</summary>
internal static class Profiles
{
    /// <summary>Permission to issue, or to ask for, certificates for safety messages.</summary>
    private static readonly PsidGroupPermissions SafetyMessages = new(new SubjectPermissions.Listed([new(Psid.SafetyMessage)]));

    public static ToBeSignedCertificate Root(PublicKey key) => Authority("root", key) with
    {
        CertIssuePermissions =
            [new(new SubjectPermissions.All(), MinChainLength: 1, ChainLengthRange: 1, EndEntityType.App | EndEntityType.Enrol)],
    };

    public static ToBeSignedCertificate Eca(PublicKey key) => Authority("eca", key) with
    {
        CertIssuePermissions = [SafetyMessages with { EeType = EndEntityType.Enrol }],
    };

    public static ToBeSignedCertificate Ra(PublicKey key, PublicKey encryptionKey) => Authority("ra", key) with
    {
        CertRequestPermissions = [SafetyMessages],
        EncryptionKey = new(SymmAlgorithm.Aes128Ccm, encryptionKey),
    };

    public static ToBeSignedCertificate Aca(PublicKey key, Policy policy) => Authority("aca", key) with
    {
        CertIssuePermissions = [SafetyMessages],
        Flags = policy.IsCompact ? CertificateTraits.UsesCubk : null,
    };

    public static ToBeSignedCertificate Ma(PublicKey key) => Authority("ma", key) with
    {
        AppPermissions = [new(Psid.ScmsManagement), new(Psid.Crl)],
    };

    public static ToBeSignedCertificate Enrollment(string device, PublicKey key) => new()
    {
        Id = new CertificateId.Name(device),
        ValidityPeriod = Policy.LongValidity,
        CertRequestPermissions = [SafetyMessages],
        VerifyKeyIndicator = new VerificationKeyIndicator.VerificationKey(key),
    };

    private static ToBeSignedCertificate Authority(string role, PublicKey key) => new()
    {
        Id = new CertificateId.Name($"{role}.scms.example"),
        ValidityPeriod = Policy.LongValidity,
        AppPermissions = [new(Psid.ScmsManagement)],
        VerifyKeyIndicator = new VerificationKeyIndicator.VerificationKey(key),
    };
}
