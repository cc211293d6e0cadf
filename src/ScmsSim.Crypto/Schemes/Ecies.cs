using System.Security.Cryptography;
using Org.BouncyCastle.Crypto.Digests;
using Org.BouncyCastle.Crypto.Generators;
using Org.BouncyCastle.Crypto.Parameters;
using ScmsSim.Crypto.Curves;

namespace ScmsSim.Crypto.Schemes;

/// <summary>An AES key as ECIES carries it, beside the sender's ephemeral public key.</summary>
/// <param name="Ciphertext">c, 16 bytes.</param>
/// <param name="Tag">t, 16 bytes.</param>
public sealed record WrappedKey(ReadOnlyMemory<byte> Ciphertext, ReadOnlyMemory<byte> Tag);

/// <summary>
/// ECIES as IEEE 1609.2 uses it. KDF2 over the shared x coordinate and P1 gives 48 bytes: the first 16 are XORed with the
/// AES key, and the other 32 key an HMAC-SHA-256 of the result, cut to 16 bytes. The caller computes the shared point,
/// v·Q for the sender and d·V for the recipient, so that an engine can do many at once.
/// </summary>
public static class Ecies
{
    private const int Length = Aes128Ccm.KeyLength;

    /// <summary>Encrypts a 16-byte AES key.</summary>
    public static WrappedKey Wrap(in Point shared, ReadOnlySpan<byte> p1, ReadOnlySpan<byte> key)
    {
        Lengths.Require(key, Length, "An AES-128 key");
        byte[] material = Material(shared, p1), ciphertext = Xor(key, material);
        return new(ciphertext, Tag(material, ciphertext));
    }

    /// <summary>Returns the AES key, or null where the tag is wrong.</summary>
    public static byte[]? Unwrap(in Point shared, ReadOnlySpan<byte> p1, WrappedKey wrapped)
    {
        Lengths.Require(wrapped.Ciphertext.Span, Length, "An encrypted AES-128 key");
        byte[] material = Material(shared, p1);
        return CryptographicOperations.FixedTimeEquals(Tag(material, wrapped.Ciphertext.Span), wrapped.Tag.Span)
            ? Xor(wrapped.Ciphertext.Span, material)
            : null;
    }

    /// <summary>KDF2 with SHA-256 (IEEE 1363a, ANSI X9.63).</summary>
    public static void Kdf2(ReadOnlySpan<byte> secret, ReadOnlySpan<byte> parameter, Span<byte> output)
    {
        var generator = new Kdf2BytesGenerator(new Sha256Digest());
        generator.Init(new KdfParameters(secret.ToArray(), parameter.ToArray()));
        generator.GenerateBytes(output);
    }

    private static byte[] Material(in Point shared, ReadOnlySpan<byte> p1)
    {
        if (shared.IsInfinity)
        {
            throw new ArgumentException("The shared point is the point at infinity.");
        }

        byte[] material = new byte[3 * Length];
        Kdf2(shared.X.ToBytes(), p1, material);
        return material;
    }

    private static byte[] Tag(byte[] material, ReadOnlySpan<byte> ciphertext) =>
        HMACSHA256.HashData(material.AsSpan(Length), ciphertext)[..Length];

    private static byte[] Xor(ReadOnlySpan<byte> data, byte[] material)
    {
        byte[] result = new byte[Length];
        for (int k = 0; k < Length; k++)
        {
            result[k] = (byte)(data[k] ^ material[k]);
        }

        return result;
    }
}
