using System.Security.Cryptography;
using ScmsSim.Crypto.Schemes;

namespace ScmsSim.Crypto.Tests.Independent;

/// <summary>Linkage seeds and values, against their formulas written out in hex on the system's SHA-256 and AES.</summary>
public sealed class PlainLinkageTests
{
    [Theory]
    [InlineData(0, 0u)]
    [InlineData(1, 19u)]
    [InlineData(52, 0x01020304u)]
    public void Seeds_and_values_follow_their_formulas(int periods, uint j)
    {
        byte[] first = Seed("0a0b", Counting.From(0, 16), periods);
        byte[] second = Seed("0c0d", Counting.From(0x80, 16), periods);
        byte[] firstValue = PreLinkageValue("0a0b", first, j);
        byte[] secondValue = PreLinkageValue("0c0d", second, j);

        var seed1 = new LinkageSeed(0x0a0b, Counting.From(0, 16)).Advance(periods);
        var seed2 = new LinkageSeed(0x0c0d, Counting.From(0x80, 16)).Advance(periods);
        var value = seed1.PreLinkageValue(j).Xor(seed2.PreLinkageValue(j));

        Assert.Equal(first, seed1.Reveal());
        Assert.Equal(firstValue, seed1.PreLinkageValue(j).ToBytes());
        Assert.Equal((Integer(firstValue) ^ Integer(secondValue)).Bytes(9), value.ToBytes());
    }

    private static byte[] Seed(string laId, byte[] seed, int periods)
    {
        for (int period = 0; period < periods; period++)
        {
            seed = SHA256.HashData(Convert.FromHexString($"{laId}{Hex(seed)}".PadRight(64, '0')))[..16];
        }

        return seed;
    }

    private static byte[] PreLinkageValue(string laId, byte[] seed, uint j) =>
        PlainAes.EncryptAndXor(seed, Convert.FromHexString($"{laId}{j:x8}".PadRight(32, '0')))[..9];
}
