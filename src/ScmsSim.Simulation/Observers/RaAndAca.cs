namespace ScmsSim.Simulation.Observers;

/// <summary>The RA knows whose each request was, and the ACA which certificate it got.</summary>
internal sealed class RaAndAca() : Observer("raAndAca", "RA and ACA", Members.Ra | Members.Aca)
{
    public override string Attempt => "joining their records of requests";

    public override IEnumerable<Claim> Watch(Evidence evidence) =>
        from heard in evidence.Air
        join issued in evidence.Issued on heard.Sighting.LinkageValue equals issued.Order.LinkageValue
        join request in evidence.Requests on issued.Order.Hash equals request.Hash
        select new Claim.Naming(heard.Number, request.Device.DeviceName);
}
