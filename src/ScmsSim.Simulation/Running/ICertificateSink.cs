using ScmsSim.Simulation.Parties;

namespace ScmsSim.Simulation.Running;

/// <summary>Receives what a run sends, in the run's order.</summary>
internal interface ICertificateSink
{
    void Write(PublicPki pki);

    void Write(IReadOnlyList<Member> cohort);

    void Write(Batch batch, CancellationToken cancellation);

    void Write(IReadOnlyList<PublishedCrl> crls);
}
