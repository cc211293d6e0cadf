using ScmsSim.Crypto.Schemes;
using ScmsSim.Ieee1609.Schema;
using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Ieee1609.Security;

/// <summary>An AES-128 key that both sides already have (pskRecipInfo), as a linkage authority and the ACA do.</summary>
public sealed class PreSharedKey
{
    private readonly byte[] _key;

    /// <summary>Takes a key of 16 bytes.</summary>
    /// <exception cref="ArgumentException">The length is wrong.</exception>
    public PreSharedKey(ReadOnlySpan<byte> key)
    {
        _key = key.Length == Aes128Ccm.KeyLength
            ? key.ToArray()
            : throw new ArgumentException($"An AES-128 key must be {Aes128Ccm.KeyLength} bytes, but it is {key.Length}.");
        Id = Hashing.Id(KeySchema.SymmetricKey.Canonical(new SymmetricEncryptionKey.Ccm(SymmAlgorithm.Aes128Ccm, _key)));
    }

    /// <summary>The HashedId8 of its SymmetricEncryptionKey, by which messages name it.</summary>
    public HashedId8 Id { get; }

    /// <summary>Encrypts under a 12-byte nonce, which must never be used twice with this key.</summary>
    public EncryptedData Encrypt(ReadOnlySpan<byte> nonce, ReadOnlySpan<byte> plaintext) =>
        new([new RecipientInfo.PreShared(Id)], Ccm.Encrypt(_key, nonce, plaintext));

    /// <summary>The plaintext, or null if the message is for another key or was changed.</summary>
    public byte[]? Decrypt(EncryptedData message) =>
        message.Recipients.Contains(new RecipientInfo.PreShared(Id)) ? Ccm.Decrypt(_key, message.Ciphertext) : null;

    /// <summary>Encrypts a pre-linkage value, as its bare 9 bytes.</summary>
    public EncryptedIndividualPlv EncryptPlv(ushort laId, ReadOnlySpan<byte> nonce, LinkageValue value) =>
        new(laId, Encrypt(nonce, value.ToBytes()));

    /// <summary>The pre-linkage value, or null if it is for another key or was changed.</summary>
    public LinkageValue? DecryptPlv(EncryptedIndividualPlv plv) =>
        plv.EncPlv is EncryptedData message && Decrypt(message) is { Length: LinkageValue.Length } bytes ? new(bytes) : null;
}

internal static class Ccm
{
    public static SymmetricCiphertext Encrypt(ReadOnlySpan<byte> key, ReadOnlySpan<byte> nonce, ReadOnlySpan<byte> plaintext) =>
        new SymmetricCiphertext.Ccm(SymmAlgorithm.Aes128Ccm, nonce.ToArray(), Aes128Ccm.Encrypt(key, nonce, plaintext));

    public static byte[]? Decrypt(ReadOnlySpan<byte> key, SymmetricCiphertext ciphertext) =>
        ciphertext is SymmetricCiphertext.Ccm { Algorithm: SymmAlgorithm.Aes128Ccm } ccm
            ? Aes128Ccm.Decrypt(key, ccm.Nonce.Span, ccm.CcmCiphertext.Span)
            : null;
}
