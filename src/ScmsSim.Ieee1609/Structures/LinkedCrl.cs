using ScmsSim.Crypto.Schemes;

namespace ScmsSim.Ieee1609.Structures;

/// <summary>One revoked device: its seeds for period IRev, its certificates in a period, and its last period.</summary>
public readonly record struct RevokedDevice(ushort IRev, byte JMax, ushort IMax, LinkageSeed Seed1, LinkageSeed Seed2);

/// <summary>Converts between a list of revoked devices and the nested groups of a linked CRL.</summary>
public static class LinkedCrl
{
    /// <summary>A full linked CRL. Each pair holds the seeds of period <paramref name="iRev"/>, and their authorities' ids.</summary>
    public static CrlBody Create(ushort iRev, byte jMax, ushort iMax, IEnumerable<(LinkageSeed First, LinkageSeed Second)> seeds) =>
        Create(iRev, seeds.Select(pair => new RevokedDevice(iRev, jMax, iMax, pair.First, pair.Second)));

    /// <summary>
    /// A full linked CRL. Seeds of earlier periods are stepped on to <paramref name="iRev"/>, since a CRL has only one.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">A device's seeds are of a later period.</exception>
    public static CrlBody Create(ushort iRev, IEnumerable<RevokedDevice> devices)
    {
        return new CrlBody.Linked(new(iRev, 0, [.. devices.GroupBy(device => device.JMax).Select(ByAuthorities)]));

        JMaxGroup ByAuthorities(IGrouping<byte, RevokedDevice> group) =>
            new(group.Key, [.. group.GroupBy(device => (device.Seed1.LaId, device.Seed2.LaId)).Select(ByLastPeriod)]);

        LAGroup ByLastPeriod(IGrouping<(ushort La1, ushort La2), RevokedDevice> group) => new(
            group.Key.La1,
            group.Key.La2,
            [.. group.GroupBy(device => device.IMax).Select(same => new IMaxGroup(same.Key, [.. same.Select(Entry)]))]);

        IndividualRevocation Entry(RevokedDevice device) =>
            new(device.Seed1.Advance(iRev - device.IRev).Reveal(), device.Seed2.Advance(iRev - device.IRev).Reveal());
    }

    /// <summary>The devices that a CRL revokes by two seeds each. A hash CRL has none.</summary>
    public static IEnumerable<RevokedDevice> RevokedDevices(this CrlContents crl)
    {
        var list = (crl.TypeSpecific as CrlBody.Linked)?.List ?? (crl.TypeSpecific as CrlBody.LinkedWithAlg)?.List;
        return
            from sameCount in list?.Individual ?? []
            from authorities in sameCount.Contents
            from sameEnd in authorities.Contents
            from entry in sameEnd.Contents
            select new RevokedDevice(
                list!.IRev,
                sameCount.JMax,
                sameEnd.IMax,
                new(authorities.La1Id, entry.LinkageSeed1.Span),
                new(authorities.La2Id, entry.LinkageSeed2.Span));
    }
}
