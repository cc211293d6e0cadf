using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Schemes;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Primitives;

namespace ScmsSim.Simulation.Parties;

/// <summary>What the MA learns in tracing one report. No party alone could go from the first field to the last.</summary>
internal sealed record Investigation(
    Sighting Report, HashedId8 RequestHash, LinkageChains Chains, LinkageSeed FirstSeed, LinkageSeed SecondSeed);

/// <summary>A signed CRL. Its seeds are those of one period, so each first revoked period needs a list of its own.</summary>
internal sealed record PublishedCrl(ushort Period, byte[] Message);

/// <summary>The MA. From one reported certificate it collects two seeds, without learning the device, and publishes them.</summary>
internal sealed class MisbehaviourAuthority
{
    private readonly Curve _curve;
    private readonly Policy _policy;
    private readonly Credential _credential;

    public MisbehaviourAuthority(Curve curve, Policy policy, Entropy entropy, Func<ToBeSignedCertificate, Certificate> certify)
    {
        (_curve, _policy) = (curve, policy);
        var key = entropy.DrawKey(curve, "signing");
        _credential =
            new(certify(RootAuthority.Describe("ma", curve, key) with { AppPermissions = [new(Psid.ScmsManagement), new(Psid.Crl)] }), key);
    }

    /// <summary>Asks the ACA, the RA and both linkage authorities in turn, and checks that the seeds give the reported value.</summary>
    public Investigation Investigate(
        Sighting report, AuthorizationAuthority aca, RegistrationAuthority ra, LinkageAuthority firstLa, LinkageAuthority secondLa)
    {
        var request = aca.RequestOf(report.LinkageValue);
        var chains = ra.ChainsOf(request);
        LinkageSeed first = firstLa.SeedAt(chains.First, report.Period), second = secondLa.SeedAt(chains.Second, report.Period);
        ProtocolException.Unless(
            RevocationList.LinkageValues(first, second, (int)_policy.Indices.J.Count).Contains(report.LinkageValue),
            "The linkage authorities' seeds do not give the reported certificate.");
        return new(report, request, chains, first, second);
    }

    /// <summary>A full CRL for each period in which a revocation starts, in order; an empty one where there is none.</summary>
    public List<PublishedCrl> Publish(IReadOnlyList<Investigation> cases, Certificate craca)
    {
        var (periods, crls, listed) = (_policy.Indices.I, new List<PublishedCrl>(), new List<(LinkageSeed, LinkageSeed)>());
        var byPeriod = cases.ToLookup(one => one.Report.Period);
        foreach (ushort period in byPeriod.Select(group => group.Key).DefaultIfEmpty((ushort)periods.From).Order())
        {
            int steps = crls.Count == 0 ? 0 : period - crls[^1].Period;
            listed =
            [
                .. listed.Select(seeds => (seeds.Item1.Advance(steps), seeds.Item2.Advance(steps))),
                .. byPeriod[period].Select(one => (one.FirstSeed, one.SecondSeed)),
            ];
            var body = LinkedCrl.Create(period, (byte)_policy.Indices.J.Count, (ushort)periods.Last, listed);
            var content =
                new CrlContents(Policy.CrlSeries, craca.HashedId8, Policy.StartOf(period), Policy.StartOf(period + 1u), new(), body);
            var signed =
                ToBeSignedData.Of(content.Encode(), new HeaderInfo(Psid.Crl)).Sign(_credential.Certificate, _curve, _credential.Key);
            crls.Add(new(period, signed.Encode()));
        }

        return crls;
    }
}
