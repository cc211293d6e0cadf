using System.Security.Cryptography;
using Org.BouncyCastle.Crypto;
using Org.BouncyCastle.Crypto.Modes;
using Org.BouncyCastle.Crypto.Parameters;
using ScmsSim.Crypto;
using ScmsSim.Crypto.Schemes;

namespace ScmsSim.Benchmarks;

/// <summary>What the schemes do by hand, against the libraries' plain calls, at the sizes that a certificate has.</summary>
internal static class ByHand
{
    private const int TagLength = 16;

    private static readonly byte[] AesKey = new byte[Aes128Ccm.KeyLength], Nonce = new byte[Aes128Ccm.NonceLength];

    /// <summary>An implicit certificate encrypts and decrypts 12 bytes twice, 16 bytes twice and 121 bytes once.</summary>
    public static Contest[] Contests() => [Ccm(12), Ccm(16), Ccm(121), Hash(64), Hash(256)];

    private static Contest Hash(int length)
    {
        byte[] message = new byte[length];
        return new($"SHA-256 of {length} bytes", new("ours", () => Sha256.Hash(message)), new(".NET", () => SHA256.HashData(message)));
    }

    private static Contest Ccm(int length)
    {
        byte[] message = new byte[length];
        Candidate[] candidates = [new("ours", () => Aes128Ccm.Encrypt(AesKey, Nonce, message)), new("BouncyCastle", OnBouncyCastle)];
        return new($"AES-CCM of {length} bytes", AesCcm.IsSupported ? [.. candidates, new(".NET", OnDotnet)] : candidates);

        byte[] OnBouncyCastle()
        {
            byte[] output = new byte[length + TagLength];
            var cipher = new CcmBlockCipher(AesUtilities.CreateEngine());
            cipher.Init(forEncryption: true, new AeadParameters(new KeyParameter(AesKey), 8 * TagLength, Nonce));
            cipher.ProcessPacket(message, output);
            return output;
        }

        byte[] OnDotnet()
        {
            byte[] output = new byte[length + TagLength];
            using var aes = new AesCcm(AesKey);
            aes.Encrypt(Nonce, message, output.AsSpan(..length), output.AsSpan(length..));
            return output;
        }
    }
}
