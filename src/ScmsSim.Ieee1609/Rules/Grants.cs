using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Ieee1609.Rules;

/// <summary>What a certificate's certIssuePermissions or certRequestPermissions allow, by the rules of IEEE 1609.2.</summary>
/// <param name="groups">The permissions, if it has any.</param>
internal sealed class Grants(IReadOnlyList<PsidGroupPermissions>? groups)
{
    /// <summary>Whether they allow an application's permission at the end of a chain of this many certificates below the holder.</summary>
    public bool Allow(PsidSsp wanted, long chainLength)
    {
        var range = wanted.Ssp is Ssp.Opaque opaque ? new SspRange.Opaque([opaque.Value]) : null;
        return Allow(new PsidSspRange(wanted.Psid, range), new Reach(chainLength, chainLength, EndEntityType.App));
    }

    /// <summary>Whether they allow a certificate just below the holder to ask for these. It is then an enrollment certificate.</summary>
    public bool AllowRequesting(PsidGroupPermissions wanted) => Allow(wanted.SubjectPermissions, new Reach(1, 1, EndEntityType.Enrol));

    /// <summary>Whether they allow a certificate just below the holder to issue these, which makes each chain one longer.</summary>
    public bool AllowIssuing(PsidGroupPermissions wanted)
    {
        var below = Reach.Of(wanted);
        return Allow(wanted.SubjectPermissions, below with { Shortest = below.Shortest + 1, Longest = below.Longest + 1 });
    }

    /// <summary>No range means every SSP. A bitmap is not understood, so only that covers one.</summary>
    private static bool Covers(SspRange? granted, SspRange? wanted) => granted switch
    {
        null or SspRange.All => true,
        SspRange.Opaque listed => wanted is SspRange.Opaque some && some.Values.All(listed.Values.Contains),
        _ => false,
    };

    private bool Allow(SubjectPermissions wanted, Reach reach)
    {
        if (wanted is SubjectPermissions.Listed listed)
        {
            return listed.Ranges.All(range => Allow(range, reach));
        }

        // A listed PSID is an exception to "all", which a subordinate's "all" would escape.
        return wanted is SubjectPermissions.All
            && groups is [{ SubjectPermissions: SubjectPermissions.All } only]
            && Reach.Of(only).Contains(reach);
    }

    /// <summary>A group that lists a PSID decides about it. "All" covers only those that no group lists.</summary>
    private bool Allow(PsidSspRange wanted, Reach reach)
    {
        bool isListed = false;
        bool allowedByAll = false;
        foreach (var group in groups ?? [])
        {
            bool reaches = Reach.Of(group).Contains(reach);
            allowedByAll |= reaches && group.SubjectPermissions is SubjectPermissions.All;
            foreach (var range in (group.SubjectPermissions as SubjectPermissions.Listed)?.Ranges ?? [])
            {
                isListed |= range.Psid == wanted.Psid;
                if (range.Psid == wanted.Psid && reaches && Covers(range.SspRange, wanted.SspRange))
                {
                    return true;
                }
            }
        }

        return allowedByAll && !isListed;
    }

    /// <summary>How long the chains below a certificate may be, and what they may end in.</summary>
    private readonly record struct Reach(double Shortest, double Longest, EndEntityType Ends)
    {
        public static Reach Of(PsidGroupPermissions group) => new(
            group.MinChainLength,
            group.ChainLengthRange == -1 ? double.PositiveInfinity : (double)group.MinChainLength + group.ChainLengthRange,
            group.EeType);

        public bool Contains(Reach other) => Shortest <= other.Shortest && other.Longest <= Longest && (Ends & other.Ends) == other.Ends;
    }
}
