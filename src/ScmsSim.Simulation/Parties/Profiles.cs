using ScmsSim.Ieee1609.Rules;
using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Simulation.Parties;

/// <summary>What each long-lived certificate says, and so what its holder may do.</summary>
internal static class Profiles
{
    private static readonly SubjectPermissions SafetyMessages = new SubjectPermissions.Listed([new(Psid.SafetyMessage)]);

    /// <summary>The chain length counts the certificates below the holder, and a requester has none.</summary>
    private static readonly PsidGroupPermissions AskForPseudonyms = new(SafetyMessages, MinChainLength: 0);

    public static ToBeSignedCertificate Root(PublicKey key) => Authority("root", Ssps.Root, key) with
    {
        CertIssuePermissions =
            [new(new SubjectPermissions.All(), MinChainLength: 1, ChainLengthRange: 1, EndEntityType.App | EndEntityType.Enrol)],
    };

    public static ToBeSignedCertificate Eca(PublicKey key) => Authority("eca", Ssps.Eca, key) with
    {
        CertIssuePermissions = [new(SafetyMessages, EeType: EndEntityType.Enrol)],
    };

    public static ToBeSignedCertificate Ra(PublicKey key, PublicKey encryptionKey) => Authority("ra", Ssps.Ra, key) with
    {
        CertRequestPermissions = [AskForPseudonyms],
        EncryptionKey = new(SymmAlgorithm.Aes128Ccm, encryptionKey),
    };

    public static ToBeSignedCertificate Aca(PublicKey key, Policy policy) => Authority("aca", Ssps.Aca, key) with
    {
        CertIssuePermissions = [new(SafetyMessages, EeType: EndEntityType.App)],
        Flags = policy.IsCompact ? CertificateTraits.UsesCubk : null,
    };

    /// <summary>All that the MA signs is CRLs.</summary>
    public static ToBeSignedCertificate Ma(PublicKey key) => Authority("ma", Ssps.CrlSigner, key) with
    {
        AppPermissions = [Ssps.CrlSigner, Ssps.Crls(Policy.CrlSeries)],
    };

    public static ToBeSignedCertificate Enrollment(string device, PublicKey key) => new()
    {
        Id = new CertificateId.Name(device),
        ValidityPeriod = Policy.LongValidity,
        CertRequestPermissions = [AskForPseudonyms],
        VerifyKeyIndicator = new VerificationKeyIndicator.VerificationKey(key),
    };

    private static ToBeSignedCertificate Authority(string name, PsidSsp role, PublicKey key) => new()
    {
        Id = new CertificateId.Name($"{name}.scms.example"),
        ValidityPeriod = Policy.LongValidity,
        AppPermissions = [role],
        VerifyKeyIndicator = new VerificationKeyIndicator.VerificationKey(key),
    };
}
