using ScmsSim.Simulation.Parties;

namespace ScmsSim.Simulation.Results;

/// <summary>Why certificates were rejected and how to read who could link them.</summary>
internal static class CertificateRemarks
{
    public const string Caveat = "Each observer also hears every message. A failed attempt is no proof of privacy.";

    public static IEnumerable<string> Rejections(CertificateResult result) =>
        result.Rejections.Select(rejection => $"{rejection.Value:N0} because {Reason(rejection.Key)}.");

    public static string Reason(Rejection rejection) => rejection switch
    {
        Rejection.BadSignature => "the ACA's signature on the response is wrong",
        Rejection.CannotDecrypt => "the response does not decrypt with the cocoon key",
        Rejection.BadCertificate => "the certificate is not the ACA's, or not the one asked for",
        _ => "the private key does not match the certified public key",
    };

    /// <summary>What to know when reading that table.</summary>
    public static IReadOnlyList<string> Remarks(CertificateResult result) =>
    [
        result.AnonymitySet == 1
            ? "Anonymity set: 1. The ACA can put a request down to a single device."
            : $"Anonymity set: {result.AnonymitySet:N0}. To the ACA, a request could be from that many devices.",
        .. result.LinkingNotes,
    ];
}
