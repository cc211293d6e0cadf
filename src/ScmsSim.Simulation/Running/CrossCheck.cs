using System.Buffers.Binary;
using Org.BouncyCastle.Math;
using Org.BouncyCastle.Utilities;
using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves;
using ScmsSim.Simulation.Primitives;

namespace ScmsSim.Simulation.Running;

/// <summary>
/// Both sides share an engine, so its bug could match itself. This recomputes a seeded sample on BouncyCastle: one key from
/// each of several equal stretches of the run.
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
        var (curve, share) = (scenario.Curve, pair.Owner.Request[pair.Purpose]);
        byte[] output = new ExpansionFunction(curve, scenario.Kdf, share.ExpansionKey, pair.Purpose).Derive(pair.Index);

        // The reduction is redone too, and the sum is taken from the private key, so that A is checked with it.
        var sum = new BigInteger(1, output).Add(new BigInteger(1, pair.Owner.RevealPrivateKey(pair.Purpose).Value.Reveal()));
        var scalar = curve.ParseScalar(BigIntegers.AsUnsignedByteArray(Scalar.Length, sum.Mod(new BigInteger(1, curve.Order.Span))));
        var expected = curve.MultiplyBase(scalar);
        return pair.RaKey.Value == expected
            && pair.DeviceKey.Value == (scalar == privateKey.Value ? expected : curve.MultiplyBase(privateKey.Value));
    }
}
