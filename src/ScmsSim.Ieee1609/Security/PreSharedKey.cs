using ScmsSim.Crypto.Schemes;
using ScmsSim.Ieee1609.Schema;
using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Ieee1609.Security;

/// <summary>An AES-128 key that both sides already have, as a linkage authority and the ACA do.</summary>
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

    /// <summary>Protocol version 3, unsecuredData, nine bytes.</summary>
    private static ReadOnlySpan<byte> PlvHeader => [0x03, 0x80, LinkageValue.Length];

    /// <summary>Encrypts with this key itself (pskRecipInfo), under a 12-byte nonce that must never be used twice with it.</summary>
    public EncryptedData Encrypt(ReadOnlySpan<byte> nonce, ReadOnlySpan<byte> plaintext) =>
        new([new RecipientInfo.PreShared(Id)], Ccm.Encrypt(_key, nonce, plaintext));

    /// <summary>The plaintext of a pskRecipInfo or a symmRecipInfo, or null if the message is for another key or was changed.</summary>
    public byte[]? Decrypt(EncryptedData message)
    {
        foreach (var recipient in message.Recipients.Where(recipient => recipient.RecipientId == Id))
        {
            if (recipient is RecipientInfo.PreShared)
            {
                return Ccm.Decrypt(_key, message.Ciphertext);
            }

            if (recipient is RecipientInfo.Symmetric wrapped)
            {
                byte[]? dataKey = Ccm.Decrypt(_key, wrapped.EncKey);
                return dataKey is { Length: Aes128Ccm.KeyLength } ? Ccm.Decrypt(dataKey, message.Ciphertext) : null;
            }
        }

        return null;
    }

    /// <summary>Encrypts a pre-linkage value as IEEE 1609.2.1 asks: an unsecured SPDU, under a data key that this key wraps.</summary>
    /// <param name="laId">The linkage authority's id.</param>
    /// <param name="keyNonce">12 bytes that are never used twice with this key.</param>
    /// <param name="dataKey">16 fresh bytes.</param>
    /// <param name="dataNonce">12 bytes.</param>
    /// <param name="value">The pre-linkage value.</param>
    public EncryptedIndividualPlv EncryptPlv(
        ushort laId, ReadOnlySpan<byte> keyNonce, ReadOnlySpan<byte> dataKey, ReadOnlySpan<byte> dataNonce, LinkageValue value)
    {
        var recipient = new RecipientInfo.Symmetric(Id, Ccm.Encrypt(_key, keyNonce, dataKey));
        byte[] plaintext = [.. PlvHeader, .. value.ToBytes()];
        return new(laId, new EncryptedData([recipient], Ccm.Encrypt(dataKey, dataNonce, plaintext)));
    }

    /// <summary>The same, with a data key that is derived from this key and the nonce.</summary>
    public EncryptedIndividualPlv EncryptPlv(ushort laId, ReadOnlySpan<byte> nonce, LinkageValue value)
    {
        Span<byte> dataKey = stackalloc byte[Aes128Ccm.KeyLength];
        Ecies.Kdf2(_key, nonce, dataKey);
        return EncryptPlv(laId, nonce, dataKey, nonce, value);
    }

    /// <summary>
    /// The pre-linkage value, or null if it is for another key or was changed. It also reads a pskRecipInfo around the bare nine
    /// bytes, which is what version 1.0 wrote.
    /// </summary>
    public LinkageValue? DecryptPlv(EncryptedIndividualPlv plv)
    {
        if (plv.EncPlv is not EncryptedData message || Decrypt(message) is not { } plaintext)
        {
            return null;
        }

        var header = message.Recipients.Contains(new RecipientInfo.PreShared(Id)) ? [] : PlvHeader;
        return plaintext.Length == header.Length + LinkageValue.Length && plaintext.AsSpan().StartsWith(header)
            ? new(plaintext.AsSpan(header.Length))
            : null;
    }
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
