using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Simulation.Tests.Parties;

/// <summary>What neither the RA nor the ACA may be asked to certify.</summary>
internal static class RequestedContent
{
    private static readonly PsidGroupPermissions[] Everything = [new(new SubjectPermissions.All())];

    public static Dictionary<string, Func<ToBeSignedCertificate, ToBeSignedCertificate>> Forbidden { get; } = new()
    {
        ["chooses its own CRL #craca"] = content => content with { CracaId = new(new HashedId8(1)) },
        ["chooses its own CRL #series"] = content => content with { CrlSeries = 1 },
        ["right to issue"] = content => content with { CertIssuePermissions = Everything },
        ["right to request"] = content => content with { CertRequestPermissions = Everything },
        ["asks for an encryption key"] =
            content => content with { EncryptionKey = PublicEncryptionKey.From(Stage.Curve, Stage.Curve.Generator) },
        ["asks for no permission"] = content => content with { AppPermissions = [] },
        ["listed twice"] = content => content with { AppPermissions = [new(Psid.SafetyMessage), new(Psid.SafetyMessage)] },
        ["more than its signer may #instead"] = content => content with { AppPermissions = [new(Psid.Crl)] },
        ["more than its signer may #as well"] = content => content with { AppPermissions = [new(Psid.SafetyMessage), new(Psid.Crl)] },
        ["other pseudonyms do not have #assurance"] = content => content with { AssuranceLevel = 7 },
        ["other pseudonyms do not have #rollover"] = content => content with { CanRequestRollover = true },
        ["other pseudonyms do not have #flags"] = content => content with { Flags = CertificateTraits.UsesCubk },
        ["other pseudonyms do not have #extension"] =
            content => content with { CertIssueExtensions = [new(1, new ExtensionScope.All())] },
    };
}
