using System.Buffers.Binary;
using Org.BouncyCastle.Math;
using Org.BouncyCastle.Utilities;
using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Kdfs;
using ScmsSim.Simulation.Flows;
using ScmsSim.Simulation.Primitives;

namespace ScmsSim.Simulation.Scheduling;

/// <summary>
/// Both sides share an engine, so its bug could match itself. This recomputes a seeded sample on BouncyCastle, from the
/// expansion key on: one key from each of several equal stretches of the run.
/// </summary>
internal sealed class CrossCheck(Scenario scenario)
{
    /// <summary>BouncyCastle is up to some hundred times slower a key, so this keeps the cost to a few percent.</summary>
    private const int LongestStretch = 16384;
    private const int FewestSamples = 8;

    private readonly long _stretch = Math.Clamp(scenario.KeyCount / FewestSamples, 1, LongestStretch);
    private readonly Entropy _entropy = Entropy.OfSeed(scenario.Seed).For("cross-check");

    /// <summary>Returns how many of the batch's keys were recomputed, and adds those that differ to a list.</summary>
    public int Run(KeyBatch batch, StepClock clock, List<KeyPairResult> differences)
    {
        int count = 0;
        for (long start = batch.First / _stretch * _stretch; start < batch.First + batch.Count; start += _stretch)
        {
            ulong random = BinaryPrimitives.ReadUInt64BigEndian(_entropy.Draw($"{start}"));
            long place = start + (long)(random % (ulong)_stretch) - batch.First;
            if (place >= 0 && place < batch.Count)
            {
                using var timing = clock.Time(KeySteps.CrossCheck, 1);
                var pair = batch.Describe((int)place);
                if (!Agrees(pair, batch.PrivateKeys[(int)place]))
                {
                    differences.Add(pair);
                }

                count++;
            }
        }

        return count;
    }

    private bool Agrees(KeyPairResult pair, CocoonPrivateKey privateKey)
    {
        var forRa = CocoonKey(pair, scenario.Kdf);
        var forDevice = CocoonKey(pair, pair.Owner.Kdf);
        var raKey = scenario.Curve.MultiplyBase(forRa);
        var deviceKey = forDevice == forRa ? raKey : scenario.Curve.MultiplyBase(forDevice);
        return privateKey.Value == forDevice && pair.RaKey.Value == raKey && pair.DeviceKey.Value == deviceKey;
    }

    /// <summary>a + f. The reduction is redone too, and the sum is taken from the private key, so that A is checked with it.</summary>
    private Scalar CocoonKey(KeyPairResult pair, Kdf kdf)
    {
        var curve = scenario.Curve;
        byte[] output = new ExpansionFunction(curve, kdf, pair.Owner.Request[pair.Purpose].ExpansionKey, pair.Purpose).Derive(pair.Index);
        var sum = new BigInteger(1, output).Add(new BigInteger(1, pair.Owner.RevealPrivateKey(pair.Purpose).Value.Reveal()));
        return curve.ParseScalar(BigIntegers.AsUnsignedByteArray(Scalar.Length, sum.Mod(new BigInteger(1, curve.Order.Span))));
    }
}
