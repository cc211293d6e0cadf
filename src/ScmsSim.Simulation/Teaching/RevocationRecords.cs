using ScmsSim.Crypto.Schemes;
using ScmsSim.Ieee1609.Rules;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Flows;
using ScmsSim.Simulation.Parties;
using ScmsSim.Simulation.Primitives;
using ScmsSim.Simulation.Scenarios;

namespace ScmsSim.Simulation.Teaching;

/// <summary>What a receiver gets from the CRL for one week: the stepped seeds, and every linkage value that they give.</summary>
internal sealed record RevokedWeek(LinkageSeed First, LinkageSeed Second, IReadOnlySet<LinkageValue> Values);

/// <summary>The car's revocation, or the one that it would get if it were reported.</summary>
/// <param name="IsReal">Whether the scenario revokes the car.</param>
/// <param name="Case">The MA's record.</param>
/// <param name="Entry">The car's entry, read back from the published CRL.</param>
/// <param name="Pseudonyms">Those that the car used in the weeks around the revocation.</param>
/// <param name="Weeks">The weeks that the CRL reaches, of those and of the focus.</param>
internal sealed record RevocationRecords(
    bool IsReal, Investigation Case, RevokedDevice Entry, IReadOnlyList<Journey> Pseudonyms, IReadOnlyDictionary<uint, RevokedWeek> Weeks)
{
    /// <summary>Null where the car sent nothing in that week, and so cannot be reported.</summary>
    public static RevocationRecords? Of(Scenario scenario, Focus focus, CertificateRecords records)
    {
        uint? planned = Focus.RevokedFrom(scenario, focus.Device);
        uint from = planned ?? (uint)(focus.Window.I.From + (focus.Window.I.Count / 2));
        var window = focus.Window with { I = Focus.WeeksAround(scenario, from) };
        var batch = window == focus.Window ? records.Batch : records.Provision([records.Member], window);
        Journey[] used = [.. records.JourneysIn(batch).OrderBy(one => window.NumberOf(one.Key))
            .Select(one => one.Value).Where(one => one.Broadcast?.Heard is not null)];
        if (used.Where(one => one.First.Index.I == from).MinBy(one => one.First.Index.J != focus.Index.J) is not { } reported)
        {
            return null;
        }

        var (cases, crls) = records.Deployment.Revoke([reported]);
        var entry = Wire.Crl(SpduRules.PayloadOf(Wire.Message<SignedData>(crls[0].Message), Psid.Crl)).RevokedDevices().Single();

        // A RevocationList would expand every week up to the last, and there may be 65,535.
        var weeks =
            Periods(window.I).Union(Periods(focus.Window.I)).Where(i => i >= entry.IRev && i <= entry.IMax).ToDictionary(i => i, i =>
        {
            LinkageSeed first = entry.Seed1.Advance((int)i - entry.IRev), second = entry.Seed2.Advance((int)i - entry.IRev);
            return new RevokedWeek(first, second, RevocationList.LinkageValues(first, second, entry.JMax).ToHashSet());
        });
        return new(planned is not null, cases[0], entry, used, weeks);
    }

    public bool Flags(Journey pseudonym) =>
        Weeks.GetValueOrDefault(pseudonym.Issued.Order.Period)?.Values.Contains(pseudonym.Issued.Order.LinkageValue) == true;

    private static IEnumerable<uint> Periods(IndexRange range) => Enumerable.Range((int)range.From, (int)range.Count).Select(i => (uint)i);
}
