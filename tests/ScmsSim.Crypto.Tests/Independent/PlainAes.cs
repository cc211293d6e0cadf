using System.Security.Cryptography;

namespace ScmsSim.Crypto.Tests.Independent;

/// <summary>The system's AES, where the product has BouncyCastle's.</summary>
internal static class PlainAes
{
    /// <summary>AES(key, x) XOR x, for each block x.</summary>
    public static byte[] EncryptAndXor(byte[] key, byte[] blocks)
    {
        using var aes = Aes.Create();
        aes.Key = key;
        return [.. aes.EncryptEcb(blocks, PaddingMode.None).Zip(blocks, (encrypted, plain) => (byte)(encrypted ^ plain))];
    }
}
