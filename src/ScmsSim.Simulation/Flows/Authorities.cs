using ScmsSim.Crypto.Curves;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Faults;
using ScmsSim.Simulation.Parties;
using ScmsSim.Simulation.Primitives;

namespace ScmsSim.Simulation.Flows;

/// <summary>The parties of a scenario that are not devices, each with its own secrets and its certificate from the root.</summary>
internal sealed class Authorities
{
    private const ushort FirstLaId = 1;
    private const ushort SecondLaId = 2;

    private Authorities(Scenario scenario, IArithmetic math, PublicPki pki, TrustStore trust, Certificate maCertificate)
    {
        var seed = Entropy.OfSeed(scenario.Seed);
        Math = math;
        Policy = Policy.Of(scenario);
        Conduct = scenario.Conduct;
        Pki = pki;
        Trust = trust;

        FirstLa = new(FirstLaId, Policy, seed.For("la", "1"));
        SecondLa = new(SecondLaId, Policy, seed.For("la", "2"));
        var linkageKeys = new Dictionary<ushort, PreSharedKey> { [FirstLaId] = FirstLa.KeyForAca, [SecondLaId] = SecondLa.KeyForAca };

        Eca = new(math, trust, seed.For("eca"));
        Ra = new(math, Policy, trust, Conduct, seed.For("ra"));
        Aca = new(math, Policy, trust, Conduct, seed.For("aca"), linkageKeys);
        Ma = new(math, Policy, trust, maCertificate, seed.For("ma"));
    }

    public IArithmetic Math { get; }

    public Policy Policy { get; }

    public Conduct Conduct { get; }

    public PublicPki Pki { get; }

    public TrustStore Trust { get; }

    public EnrollmentAuthority Eca { get; }

    public RegistrationOffice Ra { get; }

    public LinkageAuthority FirstLa { get; }

    public LinkageAuthority SecondLa { get; }

    public AuthorizationAuthority Aca { get; }

    public MisbehaviourAuthority Ma { get; }

    public static async Task<Authorities> Found(Scenario scenario, IArithmetic math)
    {
        var curve = math.Curve;
        var seed = Entropy.OfSeed(scenario.Seed);
        PublicKey KeyOf(string role, string use = "signing") =>
            PublicKey.From(curve, curve.MultiplyBase(RevealKey(scenario, role, use)));

        var root = new RootAuthority(curve, seed.For("root"));
        var pki = new PublicPki(
            root.Certificate,
            Eca: root.Certify(Profiles.Eca(KeyOf("eca"))),
            Ra: root.Certify(Profiles.Ra(KeyOf("ra"), KeyOf("ra", "encryption"))),
            Aca: root.Certify(Profiles.Aca(KeyOf("aca"), Policy.Of(scenario))));
        var maCertificate = root.Certify(Profiles.Ma(KeyOf("ma")));

        return new(scenario, math, pki, await TrustStore.Check(math, pki), maCertificate);
    }

    /// <summary>The private key that an authority draws for itself.</summary>
    public static Scalar RevealKey(Scenario scenario, string role, string use) =>
        Entropy.OfSeed(scenario.Seed).For(role).DrawKey(scenario.Curve, use);

    public OnBoardUnit Equip(Car car) => new(Math, Policy, Trust, Conduct, car);
}
