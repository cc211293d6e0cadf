using ScmsSim.Ieee1609.Coer;
using ScmsSim.Ieee1609.Structures;
using static ScmsSim.Ieee1609.Coer.Primitives;
using static ScmsSim.Ieee1609.Schema.BaseSchema;

namespace ScmsSim.Ieee1609.Schema;

/// <summary>The encrypted messages of the module Ieee1609Dot2.</summary>
internal static class EncryptionSchema
{
    private const string IdMeaning = "The end of the hash of the recipient's key, or of what carried it.";
    private const string KeyMeaning = "The key of the ciphertext, encrypted for this recipient.";

    private static readonly Codec<Octets> Nonce = OctetString(12);

    private static readonly Codec<SymmetricCiphertext> Ciphertext = new Choice<SymmetricCiphertext>()
        .By(SymmAlgorithm.Aes128Ccm)
        .Extensible((tag, content) => new SymmetricCiphertext.Unknown(tag, content))
        .By(SymmAlgorithm.Sm4Ccm);

    private static readonly Codec<EncryptedDataEncryptionKey> WrappedKey = new Choice<EncryptedDataEncryptionKey>()
        .On("eciesNistP256", CurveId.NistP256, Bytes16)
        .On("eciesBrainpoolP256r1", CurveId.BrainpoolP256r1, Bytes16)
        .Extensible((tag, content) => new EncryptedDataEncryptionKey.Unknown(tag, content))
        .On("ecencSm2256", CurveId.Sm2, Bytes32);

    private static readonly Codec<IReadOnlyList<RecipientInfo>> Recipients = ListOf(new Choice<RecipientInfo>()
        .Case("pskRecipInfo", Id8, id => new RecipientInfo.PreShared(id), x => x.RecipientId, meaning: IdMeaning)
        .Case("symmRecipInfo", new Sequence<RecipientInfo.Symmetric>(s => new(
            s.Field("recipientId", x => x.RecipientId, Id8, IdMeaning),
            s.Field("encKey", x => x.EncKey, Ciphertext, KeyMeaning))))
        .From("certRecipInfo", KeySource.Certificate)
        .From("signedDataRecipInfo", KeySource.SignedData)
        .From("rekRecipInfo", KeySource.ResponseKey));

    public static Codec<EncryptedData> Encrypted { get; } = new Sequence<EncryptedData>(s => new(
        s.Field("recipients", x => x.Recipients, Recipients, "Who can decrypt it, and how."),
        s.Field("ciphertext", x => x.Ciphertext, Ciphertext, "The encrypted data.")));

    private static Choice<SymmetricCiphertext> By(this Choice<SymmetricCiphertext> choice, SymmAlgorithm cipher) => choice.Case(
        cipher == SymmAlgorithm.Aes128Ccm ? "aes128ccm" : "sm4Ccm",
        new Sequence<SymmetricCiphertext.Ccm>(s => new(
            cipher,
            s.Field("nonce", x => x.Nonce, Nonce, "A value that is never used twice with one key."),
            s.Field("ccmCiphertext", x => x.CcmCiphertext, Opaque, "The ciphertext, then a tag of 16 bytes."))),
        x => x.Algorithm == cipher);

    private static Choice<EncryptedDataEncryptionKey> On(
        this Choice<EncryptedDataEncryptionKey> choice, string name, CurveId curve, Codec<Octets> tag) => choice.Case(
            name,
            new Sequence<EncryptedDataEncryptionKey.Ecies>(s => new(
                curve,
                s.Field("v", x => x.V, KeySchema.Point256, "The sender's one-time public key."),
                s.Field("c", x => x.C, Bytes16, "The encrypted key."),
                s.Field("t", x => x.T, tag, "A tag that shows whether c was changed."))),
            x => x.Curve == curve);

    private static Choice<RecipientInfo> From(this Choice<RecipientInfo> choice, string name, KeySource source) => choice.Case(
        name,
        new Sequence<RecipientInfo.Asymmetric>(s => new(
            source,
            s.Field("recipientId", x => x.RecipientId, Id8, IdMeaning),
            s.Field("encKey", x => x.EncKey, WrappedKey, KeyMeaning))),
        x => x.Source == source);
}
