using System.Runtime.Intrinsics;
using Org.BouncyCastle.Crypto;
using Org.BouncyCastle.Crypto.Modes;
using Org.BouncyCastle.Crypto.Parameters;
using ScmsSim.Crypto.Lanes;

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
    public static byte[] Encrypt(ReadOnlySpan<byte> key, ReadOnlySpan<byte> nonce, ReadOnlySpan<byte> plaintext) =>
        Encrypt(key, nonce, plaintext, AesImplementation.Fastest);

    /// <summary>Returns the plaintext, or null where the tag is wrong.</summary>
    public static byte[]? Decrypt(ReadOnlySpan<byte> key, ReadOnlySpan<byte> nonce, ReadOnlySpan<byte> ciphertextAndTag) =>
        Decrypt(key, nonce, ciphertextAndTag, AesImplementation.Fastest);

    internal static byte[] Encrypt(ReadOnlySpan<byte> key, ReadOnlySpan<byte> nonce, ReadOnlySpan<byte> plaintext, AesImplementation aes)
    {
        RequireLengths(key, nonce);
        byte[] output = new byte[plaintext.Length + TagLength];
        if (RunsDirectly(aes, plaintext.Length))
        {
            DirectCcm.Run(encrypt: true, key, nonce, plaintext, output).CopyTo(output, plaintext.Length);
        }
        else
        {
            Cipher(encrypt: true, key, nonce, aes).ProcessPacket(plaintext, output);
        }

        return output;
    }

    internal static byte[]? Decrypt(ReadOnlySpan<byte> key, ReadOnlySpan<byte> nonce, ReadOnlySpan<byte> sent, AesImplementation aes)
    {
        RequireLengths(key, nonce);
        if (sent.Length is < TagLength or > DirectCcm.LongestMessage + TagLength)
        {
            return null;
        }

        byte[] output = new byte[sent.Length - TagLength];
        if (RunsDirectly(aes, output.Length))
        {
            return DirectCcm.Run(encrypt: false, key, nonce, sent[..^TagLength], output) == Vector128.Create(sent[^TagLength..])
                ? output : null;
        }

        try
        {
            Cipher(encrypt: false, key, nonce, aes).ProcessPacket(sent, output);
            return output;
        }
        catch (InvalidCipherTextException)
        {
            return null;
        }
    }

    private static bool RunsDirectly(AesImplementation aes, int length) =>
        aes == AesImplementation.Fastest && AesRounds.IsSupported && length <= DirectCcm.LongestMessage;

    private static void RequireLengths(ReadOnlySpan<byte> key, ReadOnlySpan<byte> nonce)
    {
        Lengths.Require(key, KeyLength, "An AES-128 key");
        Lengths.Require(nonce, NonceLength, "A CCM nonce");
    }

    private static CcmBlockCipher Cipher(bool encrypt, ReadOnlySpan<byte> key, ReadOnlySpan<byte> nonce, AesImplementation aes)
    {
        var cipher = new CcmBlockCipher(aes.CreateEngine());
        cipher.Init(encrypt, new AeadParameters(new KeyParameter(key), 8 * TagLength, nonce.ToArray()));
        return cipher;
    }
}
