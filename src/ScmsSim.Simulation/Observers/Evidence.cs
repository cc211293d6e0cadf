using ScmsSim.Crypto.Schemes;
using ScmsSim.Simulation.Parties;

namespace ScmsSim.Simulation.Observers;

/// <summary>A pseudonym that was heard, by its number in the run. No observer sees the sender.</summary>
internal readonly record struct Heard(int Number, Sighting Sighting);

/// <summary>What is kept of every pseudonym until the CRLs come.</summary>
internal readonly record struct AirRecord(ushort Period, LinkageValue LinkageValue);

/// <summary>What each authority wrote down for one batch, in the order in which it did so.</summary>
internal sealed record AuthorityRecords(
    IReadOnlyList<Forwarded> Ra, IReadOnlyList<Issuance> Aca, IReadOnlyList<PreLinkage> FirstLa, IReadOnlyList<PreLinkage> SecondLa);

/// <summary>One batch as an observer may see it: the air, and its members' own records.</summary>
internal sealed class Evidence(
    Members members, AuthorityRecords records, IReadOnlyList<Heard> air, IReadOnlyDictionary<LinkageValue, int> numbers)
{
    public IReadOnlyList<Heard> Air => air;

    public IReadOnlyList<Forwarded> Requests => members.Open(Members.Ra, records.Ra);

    public IReadOnlyList<Issuance> Issued => members.Open(Members.Aca, records.Aca);

    public IReadOnlyList<PreLinkage> FirstHalves => members.Open(Members.FirstLa, records.FirstLa);

    public IReadOnlyList<PreLinkage> SecondHalves => members.Open(Members.SecondLa, records.SecondLa);

    /// <summary>The pseudonym on the air that has this linkage value, if any.</summary>
    public int? NumberOf(LinkageValue value) => numbers.TryGetValue(value, out int number) ? number : null;
}

/// <summary>The end of a run as an observer may see it.</summary>
internal sealed class Aftermath(Members members, RevocationList crls, IReadOnlyList<Slot> enquiries, IReadOnlyList<AirRecord> air)
{
    /// <summary>Every pseudonym that was heard, by number.</summary>
    public IReadOnlyList<AirRecord> Air => air;

    public RevocationList Crls => members.Open(Members.Crl, crls);

    /// <summary>The slots that the MA asked the RA about, in order.</summary>
    public IReadOnlyList<Slot> Enquiries => members.Open(Members.Ra, enquiries);
}

internal static class Access
{
    /// <summary>Keeps every row of the table honest: an attempt that needs another party's records cannot get them.</summary>
    public static T Open<T>(this Members members, Members owner, T records) =>
        members.HasFlag(owner) ? records : throw new InvalidOperationException($"An observer read the records of {owner}, not its own.");
}
