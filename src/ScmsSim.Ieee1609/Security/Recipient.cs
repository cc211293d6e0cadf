using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Schemes;
using ScmsSim.Ieee1609.Schema;
using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Ieee1609.Security;

/// <summary>The owner of a public key, as a message encrypted with ECIES and AES-128-CCM names it.</summary>
public sealed class Recipient
{
    /// <summary>P1 for a key that came with no certificate: the hash of the empty string.</summary>
    internal static readonly Octets NoParameter = Hashing.Hash(HashAlgorithm.Sha256, []);

    private Recipient(KeySource source, HashedId8 id, Octets parameter, Curve curve, in Point key) =>
        (Source, Id, Parameter, Curve, Key) = (source, id, parameter, curve, key);

    /// <summary>The recipientId of its messages.</summary>
    public HashedId8 Id { get; }

    /// <summary>The curve of its key.</summary>
    public Curve Curve { get; }

    /// <summary>Its public key Q.</summary>
    public Point Key { get; }

    internal KeySource Source { get; }

    internal Octets Parameter { get; }

    /// <summary>The holder of a certificate (certRecipInfo). This decompresses its key, so keep the result.</summary>
    /// <exception cref="ArgumentException">The certificate has no usable encryption key.</exception>
    public static Recipient Of(Certificate certificate) =>
        certificate.ToBeSigned.EncryptionKey?.PublicKey is PublicKey.Ecc key
        && key.Curve.ToCurve() is { } curve && key.ToPoint(curve) is { } point
            ? new(KeySource.Certificate, certificate.HashedId8, certificate.Hash, curve, point)
            : throw new ArgumentException($"Certificate {certificate} has no valid encryption key on nistP256 or brainpoolP256r1.");

    /// <summary>The owner of a bare key, such as a cocoon key (rekRecipInfo). The id is that of the compressed key.</summary>
    public static Recipient Of(Curve curve, in Point key) => new(
        KeySource.ResponseKey,
        Hashing.Id(KeySchema.PublicEncryptionKey.Canonical(PublicEncryptionKey.From(curve, key))),
        NoParameter,
        curve,
        key);

    /// <summary>Encrypts, given V = v·G and the shared point v·Q for a fresh v, a fresh 16-byte key and a 12-byte nonce.</summary>
    public EncryptedData Encrypt(
        in Point ephemeralKey, in Point shared, ReadOnlySpan<byte> aesKey, ReadOnlySpan<byte> nonce, ReadOnlySpan<byte> plaintext)
    {
        var wrapped = Ecies.Wrap(shared, Parameter.Span, aesKey);
        var key = new EncryptedDataEncryptionKey.Ecies(
            Curve.ToId(), CurvePoint.From(ephemeralKey), new(wrapped.Ciphertext), new(wrapped.Tag));
        return new([new RecipientInfo.Asymmetric(Source, Id, key)], Ccm.Encrypt(aesKey, nonce, plaintext));
    }

    /// <summary>Encrypts in one call, given a fresh v.</summary>
    public EncryptedData Encrypt(
        in Scalar ephemeralKey, ReadOnlySpan<byte> aesKey, ReadOnlySpan<byte> nonce, ReadOnlySpan<byte> plaintext) =>
        Encrypt(Curve.MultiplyBase(ephemeralKey), Curve.Multiply(ephemeralKey, Key), aesKey, nonce, plaintext);

    /// <summary>Its share of a message, or null if the message has none with a valid ephemeral key.</summary>
    public Envelope? Find(EncryptedData message) => Envelope.Of(ShareOf(message), Curve);

    /// <summary>The same before the ephemeral key is checked, for a caller that decompresses many at once.</summary>
    public KeyShare? ShareOf(EncryptedData message) => KeyShare.Find(message, Source, Id, Parameter, Curve);

    /// <summary>Decrypts in one call. Returns null if the message is for someone else or was changed.</summary>
    public byte[]? Decrypt(EncryptedData message, in Scalar privateKey) =>
        Find(message) is { } envelope ? envelope.Open(Curve.Multiply(privateKey, envelope.EphemeralKey)) : null;
}
