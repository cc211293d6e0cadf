using System.Buffers.Binary;
using System.Security.Cryptography;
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

    /// <summary>For a short input, setting up the system's hash anew costs more than the hashing.</summary>
    [ThreadStatic]
    private static IncrementalHash? _sha256;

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
        // Block k is SHA-256(secret ‖ k ‖ parameter), with k counted from 1 in four bytes.
        byte[] input = [.. secret, 0, 0, 0, 0, .. parameter];
        Span<byte> block = stackalloc byte[SHA256.HashSizeInBytes];
        for (int k = 1; !output.IsEmpty; k++)
        {
            BinaryPrimitives.WriteInt32BigEndian(input.AsSpan(secret.Length), k);
            Hash(input, block);
            int length = Math.Min(block.Length, output.Length);
            block[..length].CopyTo(output);
            output = output[length..];
        }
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

    private static byte[] Tag(byte[] material, ReadOnlySpan<byte> ciphertext)
    {
        // HMAC (RFC 2104) by hand, since the library's sets up a new context for each key, which takes longer than both hashes.
        var key = material.AsSpan(Length);
        Span<byte> hash = stackalloc byte[SHA256.HashSizeInBytes];
        HashWithKey(key, 0x36, ciphertext, hash);
        HashWithKey(key, 0x5c, hash, hash);
        return hash[..Length].ToArray();
    }

    /// <summary>SHA-256 of the key, padded to a block and XORed with a constant, and then of the message.</summary>
    private static void HashWithKey(ReadOnlySpan<byte> key, byte pad, ReadOnlySpan<byte> message, Span<byte> hash)
    {
        const int Block = 64;
        Span<byte> input = stackalloc byte[Block + message.Length];
        input.Fill(pad);
        for (int k = 0; k < key.Length; k++)
        {
            input[k] ^= key[k];
        }

        message.CopyTo(input[Block..]);
        Hash(input, hash);
    }

    private static void Hash(ReadOnlySpan<byte> input, Span<byte> hash)
    {
        var sha = _sha256 ??= IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        sha.AppendData(input);
        sha.GetHashAndReset(hash);
    }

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
