using System.Collections.Concurrent;
using ScmsSim.Crypto.Curves;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Flows;
using ScmsSim.Simulation.KeyTypes;
using ScmsSim.Simulation.Parties;
using ScmsSim.Simulation.Primitives;
using ScmsSim.Simulation.Scenarios;
using ScmsSim.Simulation.Scheduling;

namespace ScmsSim.Simulation.Tests.Support;

/// <summary>
/// A small honest run with everyone's keys laid open. A test takes one of its messages, breaks one rule, signs and encrypts it
/// properly again, and hands it to the party that must refuse it.
/// </summary>
internal sealed class Stage
{
    private static readonly ConcurrentDictionary<(string, string, int), Lazy<Stage>> Stages = [];

    private Stage(string variant, string kind, int seed)
    {
        Scenario = Scenario.Parse($$"""
            { "seed": {{seed}}, "variant": "{{variant}}", "certificates": "{{kind}}", "endEntities": 3,
              "iValues": { "from": 600, "count": 2 }, "jValues": { "count": 2 } }
            """);
        var deployment = Deploy();
        Batch = deployment.Provision(deployment.Mix(deployment.Enrol(0, 3), new IndexRun(Scenario.Indices, 0, 4)));
        Journey = Batch.Journeys.First(journey => journey.Index.I == 600);
        Parties = NewParties();
    }

    public static Stage Implicit => Of("original", "implicit");

    public static Stage Explicit => Of("original", "explicit");

    public static Stage Compact => Of("compactUnified", "implicit");

    /// <summary>Another deployment altogether.</summary>
    public static Stage Foreign => Of("original", "explicit", seed: 8);

    public static Curve Curve => Curve.NistP256;

    public static PlainArithmetic Math { get; } = new(Curve);

    /// <summary>An x that no point of P-256 has.</summary>
    public static CurvePoint OffCurve { get; } = new CurvePoint.Compressed(false, Convert.FromHexString($"{1:x64}"));

    public static CurvePoint SomePoint { get; } = CurvePoint.From(Curve.Generator);

    public Scenario Scenario { get; }

    public Batch Batch { get; }

    public Journey Journey { get; }

    public Authorities Parties { get; }

    public PublicPki Pki => Parties.Pki;

    public Reception.Accepted Pseudonym => Journey.Broadcast!.Pseudonym;

    public static Stage Of(string variant, string kind, int seed = 7) =>
        Stages.GetOrAdd((variant, kind, seed), _ => new(() => new(variant, kind, seed))).Value;

    public static byte[] Flipped(byte[] message) => [.. message[..^1], (byte)(message[^1] ^ 1)];

    public static byte[] Encrypt(Recipient recipient, byte[] plaintext) =>
        recipient.Encrypt(Curve.DerivePrivateKey(new byte[48]), new byte[16], new byte[12], plaintext).Encode();

    /// <summary>The same certificate with a signature that is well formed and wrong.</summary>
    public static Certificate Forged(Certificate certificate) => Certificate.Decode(Flipped(certificate.Encode()));

    public Deployment Deploy() => new(Scenario, new CurveKeys(new FastEngine(Curve, 1)), new StepClock(TimeProvider.System));

    /// <summary>Authorities with empty ledgers. Plain arithmetic never waits, so the task is complete.</summary>
    public Authorities NewParties() => Authorities.Found(Scenario, Math).Result;

    public Scalar KeyOf(string role) => Entropy.OfSeed(Scenario.Seed).For(role).DrawKey(Curve, "signing");

    /// <summary>Has the root certify an authority again, with a change.</summary>
    public Certificate Recertified(Certificate authority, Func<ToBeSignedCertificate, ToBeSignedCertificate> change) =>
        change(authority.ToBeSigned).Sign(Pki.Root, Curve, KeyOf("root"));
}
