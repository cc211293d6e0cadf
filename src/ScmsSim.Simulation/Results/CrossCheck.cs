using System.Buffers.Binary;
using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Kdfs;
using ScmsSim.Simulation.Flows;
using ScmsSim.Simulation.KeyTypes;
using ScmsSim.Simulation.Primitives;
using ScmsSim.Simulation.Scenarios;

namespace ScmsSim.Simulation.Results;

/// <summary>
/// Both sides share an engine, so its bug could match itself. This recomputes a seeded sample on BouncyCastle, from the expansion key
/// on and without the parties: one key from each of several equal stretches of the run.
/// </summary>
internal sealed class CrossCheck(Scenario scenario, KeyType keyType)
{
    /// <summary>BouncyCastle is up to some hundred times slower a key, so this keeps the cost to a few percent.</summary>
    private const int LongestStretch = 16384;
    private const int FewestSamples = 8;

    private readonly long _stretch = Math.Clamp(scenario.KeyCount / FewestSamples, 1, LongestStretch);
    private readonly Entropy _entropy = Entropy.OfSeed(scenario.Seed).For("cross-check");

    /// <summary>The places in this batch of the sampled keys.</summary>
    public IEnumerable<int> Sample(KeyRange keys)
    {
        for (long start = keys.First / _stretch * _stretch; start < keys.First + keys.Count; start += _stretch)
        {
            ulong random = BinaryPrimitives.ReadUInt64BigEndian(_entropy.Draw($"{start}"));
            long place = start + (long)(random % (ulong)_stretch) - keys.First;
            if (place >= 0 && place < keys.Count)
            {
                yield return (int)place;
            }
        }
    }

    public bool Agrees(CocoonPairs pairs, int place)
    {
        var (series, index) = pairs.KeyAt(place);
        var a = series.PrivateKey;
        var input = new ExpansionInput(series.ExpansionKey, series.Purpose, index);
        byte[] raOutput = Derive(scenario.Kdf, input);
        byte[] carOutput = Derive(series.Car.Kdf, input);

        bool raAgrees = keyType.Confirms(a, raOutput, pairs.Ra.PublicKeys, place);
        bool carAgrees = keyType.Confirms(a, carOutput, pairs.Cars.PrivateKeys, place);

        // With the same output, b·G must be the key that has just been confirmed. That saves the costliest step.
        bool checkAgrees = carOutput.SequenceEqual(raOutput)
            ? pairs.Cars.PublicKeys.IsSame(place, pairs.Ra.PublicKeys)
            : keyType.Confirms(a, carOutput, pairs.Cars.PublicKeys, place);
        return raAgrees && carAgrees && checkAgrees;
    }

    /// <summary>The KDF's own code, and never a batch kernel.</summary>
    private static byte[] Derive(Kdf kdf, ExpansionInput input)
    {
        byte[] output = new byte[KdfOutput.Length];
        BatchKdf.OneAtATime(kdf).Derive([input], output);
        return output;
    }
}
