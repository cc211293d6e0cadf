using ScmsSim.Crypto.Curves;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Faults;
using ScmsSim.Simulation.Parties;
using ScmsSim.Simulation.Primitives;
using ScmsSim.Simulation.Scenarios;

namespace ScmsSim.Simulation.Running;

/// <summary>A device that has enrolled and sent its request, as both sides know it.</summary>
internal sealed record Member(EndEntity Device, SignedCertificateRequest Request, byte[] EncryptedRequest, Registration Registration);

/// <summary>Everything that happened in one pool, each party's records apart. Reports, observers and lessons all read this.</summary>
/// <param name="FirstLinkages">The first linkage authority's records, in the order of the devices.</param>
/// <param name="SecondLinkages">The second's.</param>
/// <param name="Requests">The RA's records, in the order in which the ACA got them. The next four lists follow this order.</param>
/// <param name="Issued">The ACA's records.</param>
/// <param name="Responses">What the ACA sent to the RA.</param>
/// <param name="Deliveries">What reached the devices.</param>
/// <param name="Receptions">What they made of it.</param>
/// <param name="Air">The safety messages, in an order that does not depend on their senders.</param>
internal sealed record PoolTranscript(
    IReadOnlyList<PreLinkage> FirstLinkages,
    IReadOnlyList<PreLinkage> SecondLinkages,
    IReadOnlyList<Forwarded> Requests,
    IReadOnlyList<Issuance> Issued,
    IReadOnlyList<byte[]> Responses,
    IReadOnlyList<Delivery> Deliveries,
    IReadOnlyList<Reception> Receptions,
    IReadOnlyList<Broadcast> Air);

/// <summary>A safety message, with its true sender and what a receiver made of it.</summary>
internal sealed record Broadcast(Reception.Accepted Sender, byte[] Message, Sighting? Heard);

/// <summary>
/// All the parties of a scenario, and the passing of messages between them. A certificate's bytes depend on the scenario, the
/// device, i and j, not on which others share its pool, so any part of a run can be repeated alone.
/// </summary>
internal sealed class Deployment
{
    private const ushort FirstLaId = 1, SecondLaId = 2;
    private readonly Scenario _scenario;
    private readonly ICurveEngine _engine;
    private readonly StepClock _clock;
    private readonly EnrollmentAuthority _eca;
    private readonly RegistrationAuthority _ra;
    private readonly AuthorizationAuthority _aca;
    private readonly LinkageAuthority _firstLa;
    private readonly LinkageAuthority _secondLa;
    private readonly MisbehaviourAuthority _ma;
    private readonly OnBoardUnits _devices;

    public Deployment(Scenario scenario, ICurveEngine engine, StepClock clock)
    {
        using var timing = clock.Time(CertificateSteps.SetUp, 1);
        (_scenario, _engine, _clock, Policy) = (scenario, engine, clock, Policy.Of(scenario));
        var seed = Entropy.OfSeed(scenario.Seed);
        var root = new RootAuthority(engine.Curve, seed.For("root"));
        _firstLa = new(FirstLaId, seed.For("la", "1"), scenario.Indices.I.From);
        _secondLa = new(SecondLaId, seed.For("la", "2"), scenario.Indices.I.From);
        var linkageKeys = new Dictionary<ushort, PreSharedKey> { [FirstLaId] = _firstLa.KeyForAca, [SecondLaId] = _secondLa.KeyForAca };
        _eca = new(engine, seed.For("eca"), root.Certify);
        _ra = new(engine, scenario.Kdf, Policy, scenario.Faults, seed.For("ra"), root.Certify);
        _aca = new(engine, Policy, scenario.Faults, linkageKeys, seed.For("aca"), root.Certify);
        _ma = new(engine.Curve, Policy, seed.For("ma"), root.Certify);
        Pki = new(root.Certificate, _eca.Certificate, _ra.Certificate, _aca.Certificate);
        _devices = new(engine, Policy, Pki);
    }

    public Policy Policy { get; }

    public PublicPki Pki { get; }

    /// <summary>Enrols consecutive devices, and takes each one's request to the RA.</summary>
    public Member[] Enrol(long firstDevice, int count)
    {
        var devices = _clock.Time(CertificateSteps.Request, 0, () => EndEntity.Create(_scenario, _engine, firstDevice, count));
        var enrollments = _clock.Time(
            CertificateSteps.Enrol, count, () => _eca.Enrol(devices.Select(one => one.Device.Name).Zip(_devices.EnrollmentKeys(devices))));
        var requests = _clock.Time(CertificateSteps.Request, 0, () => _devices.SignRequests(devices, enrollments));
        byte[][] messages = _clock.Time(CertificateSteps.Request, count, () => _devices.EncryptRequests(devices, requests));
        var registrations = _clock.Time(CertificateSteps.Admit, count, () => _ra.Admit(messages, Pki));
        return [.. devices.Select((device, k) => new Member(device, requests[k], messages[k], registrations[k]))];
    }

    /// <summary>Takes one pool from cocoon keys to verified safety messages. Several threads may each run one.</summary>
    public PoolTranscript Provision(IReadOnlyList<(Member Member, IndexRun Indices)> pool)
    {
        var orders = pool.Select(order => (Device: order.Member.Registration, order.Indices)).ToList();
        int size = orders.Sum(order => order.Indices.Count);
        var (first, second) = _clock.Time(CertificateSteps.Linkage, size, () => (
            orders.SelectMany(order => _firstLa.Provide(order.Device.Chains.First, order.Indices)).ToList(),
            orders.SelectMany(order => _secondLa.Provide(order.Device.Chains.Second, order.Indices)).ToList()));
        var requests = _clock.Time(CertificateSteps.Forward, size, () =>
            _ra.Forward(_ra.Expand(orders).Select((cocoon, k) => (cocoon, new LinkageInfo(first[k].Encrypted, second[k].Encrypted)))));

        int count = requests.Length;
        var issued =
            _clock.Time(CertificateSteps.Issue, count, () => _aca.Issue(_aca.Accept([.. requests.Select(one => one.Message)], Pki)));
        byte[][] responses = _clock.Time(CertificateSteps.Respond, count, () => _aca.Respond(issued));
        var deliveries = _clock.Time(CertificateSteps.Deliver, count, () => _ra.Deliver(requests, responses, Pki));
        deliveries = _scenario.Faults.Contains(Fault.TamperedResponse) ? [.. deliveries.Select(Tamper)] : deliveries;
        var owners = pool.Select(order => order.Member).Distinct<Member>(ReferenceEqualityComparer.Instance)
            .ToDictionary(member => member.Registration.Enrollment.HashedId8, member => member.Device);
        var receptions = _clock.Time(
            CertificateSteps.Receive, count, () =>
                _devices.Receive([.. deliveries.Select(one => (owners[one.Enrollment], one.Index, one.Message))]));
        return new(first, second, requests, issued, responses, deliveries, receptions, Drive(receptions));
    }

    /// <summary>Has the RA and the ACA file a pool, which a revocation needs. For one thread at a time.</summary>
    public void Remember(PoolTranscript pool)
    {
        _ra.Remember(pool.Requests);
        _aca.Remember(pool.Issued);
    }

    /// <summary>Traces each reported pseudonym, from a pool that was remembered, and publishes the CRLs.</summary>
    public (IReadOnlyList<Investigation> Cases, IReadOnlyList<PublishedCrl> Crls) Revoke(IReadOnlyList<Sighting> reports)
    {
        using var timing = _clock.Time(CertificateSteps.Revoke, reports.Count);
        Investigation[] cases = [.. reports.Select(report => _ma.Investigate(report, _aca, _ra, _firstLa, _secondLa))];
        return (cases, _ma.Publish(cases, Pki.Root));
    }

    /// <summary>What a receiver has after getting these CRLs.</summary>
    public RevocationList Receive(IEnumerable<PublishedCrl> crls)
    {
        var list = new RevocationList(_engine.Curve, Pki.Root);
        foreach (var crl in crls)
        {
            list.Add(crl.Message);
        }

        return list;
    }

    /// <summary>The fault <c>tamperedResponse</c>: one bit of the ciphertext flips on the way to the device.</summary>
    private static Delivery Tamper(Delivery delivery)
    {
        var response = Ieee1609Dot2Data.Decode(delivery.Message);
        var part = response.EncryptedPart()!;
        var ccm = (SymmetricCiphertext.Ccm)part.Ciphertext;
        byte[] bytes = ccm.CcmCiphertext.ToArray();
        bytes[bytes.Length / 2] ^= 1;
        var changed = part with { Ciphertext = ccm with { CcmCiphertext = bytes } };
        return delivery with { Message = response.WithEncryptedPart(changed).Encode() };
    }

    private Broadcast[] Drive(Reception[] receptions)
    {
        Reception.Accepted[] senders =
            [.. receptions.OfType<Reception.Accepted>().OrderBy(one => one.Index.I).ThenBy(one => one.Certificate.HashedId8.Value)];
        byte[][] messages = _clock.Time(CertificateSteps.Broadcast, senders.Length, () => _devices.Broadcast(senders));
        var heard = _clock.Time(CertificateSteps.Verify, senders.Length, () => new Receiver(_engine, Pki).Hear(messages));
        return [.. senders.Select((sender, k) => new Broadcast(sender, messages[k], heard[k]))];
    }
}
