using ScmsSim.Simulation.Parties;

namespace ScmsSim.Simulation.Observers;

/// <summary>The RA knows whose each chain is, so it could name whatever one linkage authority recognised.</summary>
internal sealed class RaAndLa() : Observer("raAndLa", "RA and one LA", Members.Ra | Members.FirstLa)
{
    public override string Attempt => "naming the chains that the LA finds";

    /// <summary>The RA's part: from chains at the first authority to names.</summary>
    public static IEnumerable<Claim> Name(IEnumerable<(int Pseudonym, ChainId Chain)> recognised, Evidence evidence)
    {
        var owners = new Dictionary<ChainId, string>();
        foreach (var request in evidence.Requests)
        {
            owners[request.Device.Chains.First] = request.Device.DeviceName;
        }

        return recognised.Where(found => owners.ContainsKey(found.Chain))
            .Select(found => new Claim.Naming(found.Pseudonym, owners[found.Chain]));
    }

    public override IEnumerable<Claim> Watch(Evidence evidence) => Name(OneLa.Recognise(evidence), evidence);
}
