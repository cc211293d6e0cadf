namespace ScmsSim.Simulation.Observers;

/// <summary>The ACA knows which half went into each certificate, and the linkage authority which chain each half came from.</summary>
internal sealed class AcaAndLa() : Observer("acaAndLa", "ACA and one LA", Members.Aca | Members.FirstLa)
{
    public override string Attempt => "joining their records of halves";

    public override IEnumerable<Claim> Watch(Evidence evidence) =>
        from issued in evidence.Issued
        join half in evidence.FirstHalves on issued.Order.FirstHalf equals half.Value
        let number = evidence.NumberOf(issued.Order.LinkageValue)
        where number is not null
        select new Claim.Grouping(number.Value, half.Chain.Value);
}
