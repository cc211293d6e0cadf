using ScmsSim.Simulation.Parties;

namespace ScmsSim.Simulation.Observers;

/// <summary>A linkage authority looks for its own halves among the linkage values. The other's half hides each of them.</summary>
internal sealed class OneLa() : Observer("linkageAuthority", "one LA", Members.FirstLa)
{
    public override string Attempt => "its halves against linkage values";

    public static IEnumerable<(int Pseudonym, ChainId Chain)> Recognise(Evidence evidence) =>
        from half in evidence.FirstHalves
        let number = evidence.NumberOf(half.Value)
        where number is not null
        select (number.Value, half.Chain);

    public override IEnumerable<Claim> Watch(Evidence evidence) =>
        Recognise(evidence).Select(found => new Claim.Grouping(found.Pseudonym, found.Chain.Value));
}
