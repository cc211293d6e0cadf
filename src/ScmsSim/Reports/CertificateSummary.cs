using ScmsSim.Simulation;
using ScmsSim.Simulation.Observers;
using ScmsSim.Simulation.Parties;

namespace ScmsSim.Reports;

/// <summary>Why certificates were rejected and who could link them, for the terminal and the page alike.</summary>
internal static class CertificateSummary
{
    public const string Caveat = "Each also hears every message. A failed attempt is no proof of privacy.";

    public static IEnumerable<string> Rejections(CertificateResult result) =>
        result.Rejections.Select(rejection => $"{rejection.Value:N0} because {Reason(rejection.Key)}.");

    public static string Reason(Rejection rejection) => rejection switch
    {
        Rejection.BadSignature => "the ACA's signature on the response is wrong",
        Rejection.CannotDecrypt => "the response does not decrypt with the cocoon key",
        Rejection.BadCertificate => "the certificate is not the ACA's, or not the one asked for",
        _ => "the private key does not match the certified public key",
    };

    public static TextTable Linking(CertificateResult result) =>
        new(LinkingRemarks.Headings, [.. result.Linking.Select(LinkingRemarks.Cells)]);

    public static TextTable Messages(CertificateResult result) => new(
        ["Message", "From", "To", ">Count", ">Bytes each", ">Bytes"],
        [.. result.Messages.Where(total => total.Count > 0).Select(total => (string[])
            [total.Name, total.From, total.To, $"{total.Count:N0}", $"{(double)total.Bytes / total.Count:N0}", $"{total.Bytes:N0}"])]);

    /// <summary>What to know when reading that table.</summary>
    public static IReadOnlyList<string> Remarks(CertificateResult result) =>
    [
        result.AnonymitySet == 1
            ? "Anonymity set: 1. The ACA can put a request down to a single device."
            : $"Anonymity set: {result.AnonymitySet:N0}. To the ACA, a request could be from that many devices.",
        .. result.LinkingNotes,
    ];
}
