using CsCheck;
using Org.BouncyCastle.Crypto.Macs;
using Org.BouncyCastle.Crypto.Parameters;
using ScmsSim.Crypto.Macs;

namespace ScmsSim.Crypto.Tests;

public sealed class MacTests
{
    [Theory]
    [InlineData("hmac-sha256", 10)]
    [InlineData("hmac-sha3-256", 3)]
    [InlineData("cmac-aes", 3)]
    [InlineData("kmac128", 3)]
    [InlineData("kmac256", 3)]
    public void Every_vector_passes_twice_on_one_key_and_on_either_AES(string name, int count)
    {
        foreach (var vector in VectorCase.Load(name, count))
        {
            foreach (var mac in Enum.GetValues<AesImplementation>().Select(aes => MacRegistry.Create(aes).Single(mac => mac.Name == name)))
            {
                var keyed = mac is Kmac kmac
                    ? kmac.WithKey(vector.Bytes("key"), vector.Bytes("customization"))
                    : mac.WithKey(vector.Bytes("key"));
                byte[] first = new byte[vector.Bytes("tag").Length], second = new byte[first.Length];
                keyed.Compute(vector.Bytes("message"), first);
                keyed.Compute(vector.Bytes("message"), second);
                Assert.Equal((vector["tag"], vector["tag"]), (Hex(first), Hex(second)));
            }
        }
    }

    [Theory]
    [InlineData(128)]
    [InlineData(256)]
    public void Kmac_agrees_with_BouncyCastles_own_at_every_key_length_around_the_rate(int strength)
    {
        var random = new Random(strength);
        for (int keyLength = 0; keyLength < 350; keyLength++)
        {
            byte[] key =
                random.NextBytes(keyLength), message = random.NextBytes(random.Next(300)), custom = random.NextBytes(random.Next(200));
            byte[] expected = new byte[random.Next(1, 400)], actual = new byte[expected.Length];
            var reference = new KMac(strength, custom);
            reference.Init(new KeyParameter(key));
            reference.BlockUpdate(message);
            reference.OutputFinal(expected);

            (strength == 128 ? Kmac.Kmac128 : Kmac.Kmac256).WithKey(key, custom).Compute(message, actual);

            Assert.Equal(expected, actual);
        }
    }

    [Fact]
    public void Hmac_agrees_with_dotnet() => Gen.Select(Gen.Byte.Array[0, 200], Gen.Byte.Array[0, 200]).Holds(input =>
    {
        byte[] tag = new byte[32];
        Hmac.Sha256.WithKey(input.Item1).Compute(input.Item2, tag);
        Assert.Equal(System.Security.Cryptography.HMACSHA256.HashData(input.Item1, input.Item2), tag);
    });

    [Fact]
    public void Impossible_lengths_are_refused()
    {
        Assert.Throws<ArgumentException>(() => new Cmac().WithKey(new byte[17]));
        Assert.Throws<ArgumentException>(() => new Cmac().WithKey(new byte[16]).Compute([], new byte[17]));
        Assert.All(MacRegistry.All, mac => Assert.Throws<ArgumentException>(() => mac.WithKey(new byte[16]).Compute([], [])));
    }
}
