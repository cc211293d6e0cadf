using ScmsSim.Parties.Certificates;
using ScmsSim.Simulation.Privacy;

namespace ScmsSim.Simulation.Certificates;

/// <summary>The outcome of the steps after the key expansion.</summary>
/// <param name="Issued">Certificates that the ACA made.</param>
/// <param name="Accepted">Those that their device could use.</param>
/// <param name="Rejections">How many were rejected, for each reason that occurred.</param>
/// <param name="Verified">Safety messages, one for each accepted certificate, that a receiver verified up to the root.</param>
/// <param name="Revocation">What the CRLs did.</param>
/// <param name="Linking">Each observer's attempt.</param>
internal sealed record CertificateResult(
    long Issued,
    long Accepted,
    IReadOnlyDictionary<Rejection, long> Rejections,
    long Verified,
    RevocationResult Revocation,
    IReadOnlyList<LinkingResult> Linking)
{
    public long Rejected => Rejections.Values.Sum();
}

/// <summary>Counts of pseudonyms on the air, except for the first, which counts the devices on a CRL.</summary>
internal sealed record RevocationResult(int Devices, long Flagged, long Missed, long WronglyFlagged)
{
    public bool IsExact => Missed == 0 && WronglyFlagged == 0;
}

/// <summary>Receives what a run sends, in the run's order.</summary>
internal interface ICertificateSink
{
    void Write(PublicPki pki);

    void Write(IReadOnlyList<Member> cohort);

    void Write(PoolTranscript pool, CancellationToken cancellation);

    void Write(IReadOnlyList<PublishedCrl> crls);
}
