using Org.BouncyCastle.Crypto.Digests;
using ScmsSim.Crypto;
using ScmsSim.Ieee1609.Structures;
using SHA384 = System.Security.Cryptography.SHA384;

namespace ScmsSim.Ieee1609.Security;

internal static class Hashing
{
    public static byte[] Hash(HashAlgorithm algorithm, ReadOnlySpan<byte> data) => algorithm switch
    {
        HashAlgorithm.Sha256 => Sha256.Hash(data),
        HashAlgorithm.Sha384 => SHA384.HashData(data),
        HashAlgorithm.Sm3 => Sm3(data),
        _ => throw new ArgumentException($"There is no hash algorithm {algorithm}."),
    };

    /// <summary>H(H(data) ‖ H(signer's certificate)), where a self-signature hashes the empty string for the certificate.</summary>
    public static byte[] Digest(ReadOnlySpan<byte> data, Certificate? signer, HashAlgorithm ifSelf = HashAlgorithm.Sha256)
    {
        var algorithm = signer?.HashAlgorithm ?? ifSelf;
        var signersHash = signer is null ? Hash(algorithm, []) : signer.Hash.Span;
        Span<byte> both = stackalloc byte[2 * signersHash.Length];
        Hash(algorithm, data).CopyTo(both);
        signersHash.CopyTo(both[signersHash.Length..]);
        return Hash(algorithm, both);
    }

    public static HashedId8 Id(ReadOnlySpan<byte> data) => HashedId8.FromHash(Sha256.Hash(data));

    private static byte[] Sm3(ReadOnlySpan<byte> data)
    {
        var digest = new SM3Digest();
        byte[] hash = new byte[digest.GetDigestSize()];
        digest.BlockUpdate(data);
        digest.DoFinal(hash);
        return hash;
    }
}
