using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Flows;
using ScmsSim.Simulation.Parties;
using ScmsSim.Simulation.Scenarios;
using ScmsSim.Simulation.Scheduling;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Simulation.Teaching;

/// <summary>The first keys of a scenario as test vectors, in the order of <c>run --keys</c>.</summary>
internal sealed class TestVectors(Scenario scenario, ICurveEngine engine)
{
    private readonly Deployment? _deployment =
        scenario.Certificates == CertificateKind.None ? null : new(scenario, engine, new(TimeProvider.System));

    public IEnumerable<TestVector> All()
    {
        for (long number = 0; number < scenario.DeviceCount; number++)
        {
            var member = _deployment?.Enrol(number, 1)[0];
            var device = member?.Unit.Owner ?? EndEntity.Create(scenario, engine, number, 1)[0];
            foreach (var purpose in scenario.Purposes)
            {
                for (long first = 0; first < scenario.Indices.Count; first += PoolPlan.LargestBatch)
                {
                    var run = new IndexRun(scenario.Indices, first, (int)Math.Min(PoolPlan.LargestBatch, scenario.Indices.Count - first));
                    var journeys =
                        member is null || purpose != Purpose.Signing ? [] : _deployment!.Provision(_deployment.Mix([member], run)).Journeys;
                    foreach (var index in run)
                    {
                        yield return WithCertificate(
                            Expand(device, purpose, index), journeys.FirstOrDefault(journey => journey.Index == index));
                    }
                }
            }
        }
    }

    private TestVector Expand(EndEntity device, Purpose purpose, KeyIndex index)
    {
        var curve = scenario.Curve;
        var a = device.RevealPrivateKey(purpose);
        var (A, k) = device.Request[purpose];
        var function = new ExpansionFunction(curve, device.Kdf, k, purpose);
        var f = function.Evaluate(index);
        var B = new CocoonPublicKey[1];
        engine.Expand([A], [f], B);
        return new()
        {
            Id = $"{device.Device.Name}-{Vocabularies.Purposes.NameOf(purpose)}-{index.I}-{index.J}",
            Device = device.Device.Name,
            Curve = curve.Name,
            Kdf = device.Kdf.Name,
            Purpose = purpose,
            I = index.I,
            J = index.J,
            ExpansionKey = Format.Hex(k.Reveal()),
            CaterpillarPrivateKey = a.Value.Hex(),
            CaterpillarPublicKey = A.Value.ToString(),
            Blocks = BlockVector.Of(device.Kdf, k, purpose, index),
            KdfOutput = Format.Hex(function.Derive(index)),
            ExpansionValue = f.Value.Hex(),
            CocoonPrivateKey = curve.Expand(a, f).Value.Hex(),
            CocoonPublicKey = B[0].Value.ToString(),
        };
    }

    private TestVector WithCertificate(TestVector vector, Journey? journey)
    {
        if (journey is not { First: var first, Second: var second, Issued: var issued })
        {
            return vector;
        }

        var aca = _deployment!.Authorities.Pki.Aca;
        var content = issued.Certificate.ToBeSigned;
        return vector with
        {
            Linkage = new(
                first.Seed.LaId,
                Format.Hex(first.Seed.Reveal()),
                first.Value.ToString(),
                second.Seed.LaId,
                Format.Hex(second.Seed.Reveal()),
                second.Value.ToString(),
                ((CertificateId.LinkageData)content.Id).LinkageValue.ToString()),
            Certificate = new(
                Format.Hex(aca.Encode()),
                issued.Randomness.Hex(),
                Format.Hex(issued.Certificate.Encode()),
                scenario.Certificates == CertificateKind.Implicit ? content.EcqvHash(aca, scenario.Curve).Hex() : null,
                issued.PrivateKeyInfo.Hex(),
                journey.Reception is Reception.Accepted accepted ? accepted.Key.Value.Hex() : null),
        };
    }
}
