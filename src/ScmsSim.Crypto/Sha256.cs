using System.Security.Cryptography;

namespace ScmsSim.Crypto;

/// <summary>.NET's SHA-256 with one context a thread. Setting up a new one adds about a quarter to the hash of a short input.</summary>
internal static class Sha256
{
    public const int Length = SHA256.HashSizeInBytes;

    [ThreadStatic]
    private static IncrementalHash? _context;

    public static byte[] Hash(ReadOnlySpan<byte> input)
    {
        byte[] hash = new byte[Length];
        Hash(input, hash);
        return hash;
    }

    public static void Hash(ReadOnlySpan<byte> input, Span<byte> hash)
    {
        var context = _context ??= IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        context.AppendData(input);
        context.GetHashAndReset(hash);
    }
}
