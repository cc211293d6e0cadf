namespace ScmsSim.Simulation.Observers;

/// <summary>A linkage authority looks for its own halves among the linkage values.</summary>
internal sealed class OneLa() : Observer("linkageAuthority", "one LA", Members.FirstLa)
{
    public override string Attempt => "its halves against the linkage values";

    public override IEnumerable<Claim> Watch(Evidence evidence) =>
        from heard in evidence.Air
        join half in evidence.FirstHalves on heard.Sighting.LinkageValue equals half.Value
        select new Claim(heard.Number, half.Chain.Value);
}
