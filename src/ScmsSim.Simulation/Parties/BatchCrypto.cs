using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Schemes;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Simulation.Parties;

/// <summary>A certificate with its private key.</summary>
internal sealed record Credential(Certificate Certificate, Scalar Key);

/// <summary>A plaintext to encrypt, with one draw of fresh randomness for its ephemeral key, AES key and nonce.</summary>
internal sealed record Letter(Recipient To, byte[] Plaintext, byte[] Random);

/// <summary>Signing and encryption of many messages, with the curve work of each stage in one call of the engine.</summary>
internal static class BatchCrypto
{
    public static Point[] PublicKeys(this ICurveEngine engine, IEnumerable<Scalar> keys)
    {
        Scalar[] scalars = [.. keys];
        var points = new Point[scalars.Length];
        engine.MultiplyBase(scalars, points);
        return points;
    }

    public static Certificate[] SignAll(this ICurveEngine engine, IReadOnlyList<ToBeSignedCertificate> contents, Credential issuer) =>
        engine.SignAll(contents, _ => issuer, Signing.Digest, Signing.WithSignature);

    public static SignedData[] SignAll(this ICurveEngine engine, IReadOnlyList<ToBeSignedData> contents, Func<int, Credential> signer) =>
        engine.SignAll(contents, signer, Signing.Digest, Signing.WithSignature);

    public static SignedCertificateRequest[] SignAll(
        this ICurveEngine engine, IReadOnlyList<ScmsPdu> contents, Func<int, Credential> signer) =>
        engine.SignAll(contents, signer, Signing.Digest, Signing.WithSignature);

    public static EncryptedData[] EncryptAll(this ICurveEngine engine, IReadOnlyList<Letter> letters)
    {
        Scalar[] ephemeral = [.. letters.Select(letter => engine.Curve.DerivePrivateKey(letter.Random.AsSpan(0, 48)))];
        Point[] publicKeys = engine.PublicKeys(ephemeral), shared = [.. letters.Select(letter => letter.To.Key)];
        engine.Multiply(ephemeral, shared, shared);

        // Each AES key encrypts one message, so its nonce may be as public as the ephemeral key that it is cut from.
        return [.. letters.Select((letter, k) => letter.To.Encrypt(
            publicKeys[k],
            shared[k],
            letter.Random.AsSpan(48),
            publicKeys[k].ToCompressed().AsSpan(^Aes128Ccm.NonceLength),
            letter.Plaintext))];
    }

    /// <summary>The plaintexts. One is null where its envelope is missing, was changed, or is for another key.</summary>
    public static byte[]?[] OpenAll(this ICurveEngine engine, IReadOnlyList<Envelope?> envelopes, Func<int, Scalar> key)
    {
        int[] present = [.. Enumerable.Range(0, envelopes.Count).Where(k => envelopes[k] is not null)];
        Point[] shared = [.. present.Select(k => envelopes[k]!.EphemeralKey)];
        engine.Multiply([.. present.Select(key)], shared, shared);
        byte[]?[] plaintexts = new byte[envelopes.Count][];
        foreach (var (at, k) in present.Index())
        {
            plaintexts[k] = envelopes[k]!.Open(shared[at]);
        }

        return plaintexts;
    }

    private static TSigned[] SignAll<T, TSigned>(
        this ICurveEngine engine,
        IReadOnlyList<T> contents,
        Func<int, Credential> signer,
        Func<T, Certificate, byte[]> digest,
        Func<T, Certificate, Curve, EcdsaSignature, TSigned> attach)
    {
        Credential[] signers = [.. Enumerable.Range(0, contents.Count).Select(signer)];
        var signatures = Ecdsa.Sign(
            engine, [.. signers.Select(one => one.Key)], [.. contents.Select((content, k) => digest(content, signers[k].Certificate))]);
        return [.. contents.Select((content, k) => attach(content, signers[k].Certificate, engine.Curve, signatures[k]))];
    }
}
