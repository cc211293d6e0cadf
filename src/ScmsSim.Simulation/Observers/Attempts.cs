using ScmsSim.Ieee1609;
using ScmsSim.Simulation.Parties;

namespace ScmsSim.Simulation.Observers;

/// <summary>The linking attempts that need no memory between pools. Each takes only its observer's own records and the air.</summary>
internal static class Attempts
{
    /// <summary>The RA looks for its cocoon keys in the certificates, and among the keys that verify the messages.</summary>
    public static IEnumerable<Claim> ByRa(IReadOnlyList<Forwarded> requests, IEnumerable<Heard> air)
    {
        var owners = new Dictionary<Octets, Registration>();
        foreach (var cocoon in requests.Select(request => request.Cocoon))
        {
            owners[cocoon.SigningKey.Value.ToCompressed()] = owners[cocoon.EncryptionKey.Value.ToCompressed()] = cocoon.Device;
        }

        return
            from heard in air
            let device = owners.GetValueOrDefault(Eavesdropper.CertifiedPoint(heard.Sighting))
                ?? owners.GetValueOrDefault(heard.Sighting.PublicKey.ToCompressed())
            where device is not null
            select Naming(heard.Number, device);
    }

    /// <summary>A linkage authority looks for its own halves among the linkage values.</summary>
    public static IEnumerable<Claim> ByLinkageAuthority(IReadOnlyList<PreLinkage> halves, IEnumerable<Heard> air) =>
        from heard in air
        join half in halves on heard.Sighting.LinkageValue equals half.Value
        select new Claim(heard.Number, half.Chain.Value);

    /// <summary>The RA knows whose each request was, and the ACA which certificate it got.</summary>
    public static IEnumerable<Claim> ByRaAndAca(
        IReadOnlyList<Forwarded> requests, IReadOnlyList<Issuance> issued, IEnumerable<Heard> air) =>
        from heard in air
        join issuance in issued on heard.Sighting.LinkageValue equals issuance.Order.LinkageValue
        join request in requests on issuance.Order.Hash equals request.Hash
        select Naming(heard.Number, request.Cocoon.Device);

    /// <summary>Whoever has the CRLs groups the pseudonyms that one entry flags.</summary>
    public static IEnumerable<Claim> ByCrlHolder(RevocationList list, IEnumerable<AirRecord> air) =>
        from heard in air.Index()
        let entry = list.EntryOf(heard.Item.Period, heard.Item.LinkageValue)
        where entry is not null
        select new Claim(heard.Index, (ulong)entry.Value);

    private static Claim Naming(int pseudonym, Registration device) => new(pseudonym, device.Enrollment.HashedId8.Value, device.DeviceName);
}
