using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Inspection.Inspecting;

/// <summary>Whether CRLs revoke a certificate: null where that cannot be told.</summary>
internal sealed record RevocationVerdict(bool? IsRevoked, string Reason)
{
    private const int LongestChain = 32;

    /// <summary>A certificate also falls with any issuer above it.</summary>
    public static RevocationVerdict Of(Certificate certificate, IReadOnlyList<CheckedCrl> crls, Verifier verifier)
    {
        foreach (var link in ChainOf(certificate, verifier).Take(LongestChain))
        {
            if (crls.FirstOrDefault(crl => crl.Covers(link) && crl.Entry(link) is not null) is { } crl)
            {
                string whom = link.Equals(certificate) ? $"{link}" : $"{link}, an issuer of {certificate},";
                return new(true, $"{crl.Name} lists {whom} {crl.Entry(link)}.");
            }
        }

        var covering = crls.Where(crl => crl.Covers(certificate)).ToList();
        if (covering.Find(crl => crl.MayHide(certificate)) is { } hiding)
        {
            return new(null, $"{hiding.Name} has entries for groups, with one seed or of a later edition, and those are not evaluated.");
        }

        var content = certificate.ToBeSigned;
        return covering.Count > 0
            ? new(false, $"No CRL lists {certificate}.")
            : new(false, $"No CRL applies to {certificate}, which names the CRACA {content.CracaId} and series {content.CrlSeries}.");
    }

    private static IEnumerable<Certificate> ChainOf(Certificate first, Verifier verifier)
    {
        for (var link = first; link is not null; link = link.Issuer is IssuerIdentifier.Digest named ? verifier.Find(named.Id) : null)
        {
            yield return link;
        }
    }
}
