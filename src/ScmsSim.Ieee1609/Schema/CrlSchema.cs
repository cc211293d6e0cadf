using ScmsSim.Ieee1609.Coer;
using ScmsSim.Ieee1609.Structures;
using static ScmsSim.Ieee1609.Coer.Primitives;
using static ScmsSim.Ieee1609.Schema.BaseSchema;

namespace ScmsSim.Ieee1609.Schema;

/// <summary>The module Ieee1609Dot2CrlBaseTypes.</summary>
internal static class CrlSchema
{
    private const string IMaxMeaning = "The last period in which the devices have certificates.";

    private static readonly Codec<Octets> Id10 = OctetString(10);
    private static readonly Codec<IReadOnlyList<Octets>> Seeds = ListOf(Bytes16);

    private static readonly Codec<IReadOnlyList<HashBasedRevocationInfo>> HashEntries =
        ListOf(new Sequence<HashBasedRevocationInfo>(s => new(
            s.Field("id", x => x.Id, Id10, "The end of the revoked certificate's hash."),
            s.Field("expiry", x => x.Expiry, Seconds, "When the entry can be dropped."))));

    private static readonly Codec<HashIdCrl> HashList = new Sequence<HashIdCrl>(s => new(
        s.Field("crlSerial", x => x.CrlSerial, Uint32, "Counts the CRLs of this series."),
        s.Field("entries", x => x.Entries, HashEntries, "The revoked certificates.")));

    private static readonly Codec<IReadOnlyList<IndividualRevocation>> Devices = ListOf(new Sequence<IndividualRevocation>(s => new(
        s.Field("linkageSeed1", x => x.LinkageSeed1, Bytes16, "The first authority's seed for period iRev."),
        s.Field("linkageSeed2", x => x.LinkageSeed2, Bytes16, "The second authority's seed for period iRev."))));

    private static readonly Codec<IReadOnlyList<IMaxGroup>> ByLastPeriod = ListOf(new Sequence<IMaxGroup>(s => new(
        s.Field("iMax", x => x.IMax, Uint16, IMaxMeaning),
        s.Field("contents", x => x.Contents, Devices, "The revoked devices."),
        s.Addition("singleSeed", x => x.SingleSeed, Seeds, "Revoked devices that have only one seed."))));

    private static readonly Codec<IReadOnlyList<LAGroup>> ByAuthorities = ListOf(new Sequence<LAGroup>(s => new(
        s.Field("la1Id", x => x.La1Id, LaId, "The first linkage authority."),
        s.Field("la2Id", x => x.La2Id, LaId, "The second linkage authority."),
        s.Field("contents", x => x.Contents, ByLastPeriod, "Their devices, grouped by last period."))));

    private static readonly Codec<IReadOnlyList<JMaxGroup>> Individual = ListOf(new Sequence<JMaxGroup>(s => new(
        s.Field("jmax", x => x.JMax, Uint8, "How many certificates each device has in a period."),
        s.Field("contents", x => x.Contents, ByAuthorities, "Those devices, grouped by linkage authorities."))));

    private static readonly Codec<IReadOnlyList<GroupCrlEntry>> Groups = ListOf(new Sequence<GroupCrlEntry>(s => new(
        s.Field("iMax", x => x.IMax, Uint16, IMaxMeaning),
        s.Field("la1Id", x => x.La1Id, LaId),
        s.Field("linkageSeed1", x => x.LinkageSeed1, Bytes16),
        s.Field("la2Id", x => x.La2Id, LaId),
        s.Field("linkageSeed2", x => x.LinkageSeed2, Bytes16))));

    private static readonly Codec<IReadOnlyList<GroupSingleSeedCrlEntry>> SingleSeedGroups =
        ListOf(new Sequence<GroupSingleSeedCrlEntry>(s => new(
            s.Field("iMax", x => x.IMax, Uint16, IMaxMeaning),
            s.Field("laId", x => x.LaId, LaId),
            s.Field("linkageSeed", x => x.LinkageSeed, Bytes16))));

    private static readonly Codec<LinkageValueCrl> LinkedList = Linked(withAlgorithms: false);
    private static readonly Codec<LinkageValueCrl> LinkedListWithAlg = Linked(withAlgorithms: true);

    private static readonly Codec<CrlBody> Body = new Choice<CrlBody>()
        .Case("fullHashCrl", HashList, list => new CrlBody.Hashes(list), x => x.List, x => !x.IsDelta)
        .Case("deltaHashCrl", HashList, list => new CrlBody.Hashes(list, IsDelta: true), x => x.List)
        .Case("fullLinkedCrl", LinkedList, list => new CrlBody.Linked(list), x => x.List, x => !x.IsDelta)
        .Case("deltaLinkedCrl", LinkedList, list => new CrlBody.Linked(list, IsDelta: true), x => x.List)
        .Extensible((tag, content) => new CrlBody.Unknown(tag, content))
        .Case("fullLinkedCrlWithAlg", LinkedListWithAlg, list => new CrlBody.LinkedWithAlg(list), x => x.List, x => !x.IsDelta)
        .Case("deltaLinkedCrlWithAlg", LinkedListWithAlg, list => new CrlBody.LinkedWithAlg(list, IsDelta: true), x => x.List);

    private static readonly Codec<CrlPriorityInfo> Priority =
        new Sequence<CrlPriorityInfo>(s => new(s.Optional("priority", x => x.Priority, Uint8, "Higher is more important.")));

    public static Codec<CrlContents> Contents { get; } = new Sequence<CrlContents>(s => new(
        s.Version(1).Field("crlSeries", x => x.CrlSeries, Uint16, "It applies to the certificates that name this series."),
        s.Field("crlCraca", x => x.CrlCraca, Id8, "The authority on whose behalf it revokes."),
        s.Field("issueDate", x => x.IssueDate, Seconds, "When it was issued."),
        s.Field("nextCrl", x => x.NextCrl, Seconds, "When the next one is due."),
        s.Field("priorityInfo", x => x.PriorityInfo, Priority, "Helps a device that cannot store every CRL."),
        s.Field("typeSpecific", x => x.TypeSpecific, Body, "What is revoked.")));

    /// <summary>The later layout has two more NULLs, and moves the single-seed groups in front of the extension marker.</summary>
    private static Sequence<LinkageValueCrl> Linked(bool withAlgorithms) => new(s =>
    {
        ushort iRev = s.Field("iRev", x => x.IRev, Uint16, "The period of the seeds. Earlier certificates stay unlinkable.");
        byte index = s.Field("indexWithinI", x => x.IndexWithinI, Uint8, "Counts the CRLs of that period.");
        if (withAlgorithms)
        {
            s.Field("seedEvolution", _ => true, Null);
            s.Field("lvGeneration", _ => true, Null);
        }

        return new(
            iRev,
            index,
            s.Optional("individual", x => x.Individual, Individual, "Revoked devices, grouped by certificates in a period."),
            s.Optional("groups", x => x.Groups, Groups, "Revoked groups of devices."),
            withAlgorithms
                ? s.Optional("groupsSingleSeed", x => x.GroupsSingleSeed, SingleSeedGroups)
                : s.Addition("groupsSingleSeed", x => x.GroupsSingleSeed, SingleSeedGroups));
    });
}
