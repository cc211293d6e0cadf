using Org.BouncyCastle.Crypto;
using Org.BouncyCastle.Crypto.Modes;
using Org.BouncyCastle.Crypto.Parameters;

namespace ScmsSim.Crypto.Schemes;

/// <summary>AES-128-CCM as IEEE 1609.2 uses it: a 12-byte nonce, a 16-byte tag and no associated data.</summary>
public static class Aes128Ccm
{
    /// <summary>The key's length in bytes.</summary>
    public const int KeyLength = 16;

    /// <summary>The nonce's length in bytes.</summary>
    public const int NonceLength = 12;

    private const int TagLength = 16;

    /// <summary>Returns the ciphertext, then the tag.</summary>
    public static byte[] Encrypt(ReadOnlySpan<byte> key, ReadOnlySpan<byte> nonce, ReadOnlySpan<byte> plaintext)
    {
        byte[] output = new byte[plaintext.Length + TagLength];
        Cipher(encrypt: true, key, nonce).ProcessPacket(plaintext, output);
        return output;
    }

    /// <summary>Returns the plaintext, or null where the tag is wrong.</summary>
    public static byte[]? Decrypt(ReadOnlySpan<byte> key, ReadOnlySpan<byte> nonce, ReadOnlySpan<byte> ciphertextAndTag)
    {
        byte[] output = new byte[Math.Max(0, ciphertextAndTag.Length - TagLength)];
        try
        {
            Cipher(encrypt: false, key, nonce).ProcessPacket(ciphertextAndTag, output);
            return output;
        }
        catch (InvalidCipherTextException)
        {
            return null;
        }
    }

    private static CcmBlockCipher Cipher(bool encrypt, ReadOnlySpan<byte> key, ReadOnlySpan<byte> nonce)
    {
        Lengths.Require(key, KeyLength, "An AES-128 key");
        Lengths.Require(nonce, NonceLength, "A CCM nonce");
        var cipher = new CcmBlockCipher(AesImplementation.Fastest.CreateEngine());
        cipher.Init(encrypt, new AeadParameters(new KeyParameter(key), 8 * TagLength, nonce.ToArray()));
        return cipher;
    }
}
