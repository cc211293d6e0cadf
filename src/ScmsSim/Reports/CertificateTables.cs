using ScmsSim.Simulation;
using ScmsSim.Simulation.Observers;

namespace ScmsSim.Reports;

/// <summary>The tables of a run with certificates, for the terminal and the page alike.</summary>
internal static class CertificateTables
{
    public static TextTable Linking(CertificateResult result) =>
        new(LinkingRemarks.Headings, [.. result.Linking.Select(LinkingRemarks.Cells)]);

    public static TextTable Messages(CertificateResult result) => new(
        ["Message", "From", "To", ">Count", ">Bytes each", ">Bytes"],
        [.. result.Messages.Where(total => total.Count > 0).Select(total => (string[])
            [total.Name, total.From, total.To, $"{total.Count:N0}", $"{(double)total.Bytes / total.Count:N0}", $"{total.Bytes:N0}"])]);
}
