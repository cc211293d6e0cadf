using ScmsSim.Crypto.Curves;
using ScmsSim.Simulation.Parties;

namespace ScmsSim.Simulation.Observers;

/// <summary>The RA looks for its cocoon keys in the certificates.</summary>
internal sealed class RaByKeys() : Observer("ra", "RA", Members.Ra)
{
    public override string Attempt => "its cocoon keys against those on the air";

    public override IEnumerable<Claim> Watch(Evidence evidence)
    {
        var owners = new Dictionary<Point, Registration>();
        foreach (var request in evidence.Requests)
        {
            owners[request.Cocoon.SigningKey.Value] = request.Device;
        }

        foreach (var (number, sighting) in evidence.Air)
        {
            if (owners.TryGetValue(sighting.Sender.CertifiedPoint, out var device))
            {
                yield return Claim.Naming(number, device);
            }
        }
    }
}
