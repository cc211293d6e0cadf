namespace ScmsSim.Ieee1609.Structures;

/// <summary>How one recipient gets the key of an encrypted message. The id is the hash of what holds the recipient's key.</summary>
public abstract record RecipientInfo(HashedId8 RecipientId)
{
    /// <summary>pskRecipInfo: the recipient already has it.</summary>
    public sealed record PreShared(HashedId8 RecipientId) : RecipientInfo(RecipientId);

    /// <summary>symmRecipInfo: it is encrypted under another symmetric key.</summary>
    public sealed record Symmetric(HashedId8 RecipientId, SymmetricCiphertext EncKey) : RecipientInfo(RecipientId);

    /// <summary>PKRecipientInfo: it is encrypted to a public key.</summary>
    public sealed record Asymmetric(KeySource Source, HashedId8 RecipientId, EncryptedDataEncryptionKey EncKey)
        : RecipientInfo(RecipientId);
}

/// <summary>Where the sender found the recipient's public key.</summary>
public enum KeySource
{
    /// <summary>certRecipInfo: in a certificate.</summary>
    Certificate,

    /// <summary>signedDataRecipInfo: in the header of a signed message.</summary>
    SignedData,

    /// <summary>rekRecipInfo: anywhere else, as with a cocoon key.</summary>
    ResponseKey,
}

/// <summary>A symmetric key, encrypted to a public key.</summary>
public abstract record EncryptedDataEncryptionKey
{
    /// <summary>The sender's ephemeral key V, the encrypted key C and the tag T. On SM2 the scheme is that curve's own.</summary>
    public sealed record Ecies(CurveId Curve, CurvePoint V, Octets C, Octets T) : EncryptedDataEncryptionKey;

    /// <inheritdoc cref="IUnknownAlternative"/>
    public sealed record Unknown(int Tag, Octets Content) : EncryptedDataEncryptionKey, IUnknownAlternative;
}

/// <summary>Data encrypted under a symmetric key.</summary>
public abstract record SymmetricCiphertext
{
    /// <summary>A 12-byte nonce, and the ciphertext with its 16-byte tag.</summary>
    public sealed record Ccm(SymmAlgorithm Algorithm, Octets Nonce, Octets CcmCiphertext) : SymmetricCiphertext;

    /// <inheritdoc cref="IUnknownAlternative"/>
    public sealed record Unknown(int Tag, Octets Content) : SymmetricCiphertext, IUnknownAlternative;
}
