using ScmsSim.Ieee1609.Coer;
using ScmsSim.Ieee1609.Schema;
using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Ieee1609.Security;

/// <summary>A wrong way to sign, as the key and the digest under which such a signature verifies.</summary>
internal sealed record SigningMistake(string Id, string Sentence, VerificationKey? Key, byte[] Digest);

/// <summary>The known mistakes behind an invalid signature.</summary>
internal static class SigningMistakes
{
    public const string OtherHashFunction = "other-hash-function";

    private const string Rule = "The digest must be H(H(data) ‖ H(signer's certificate)).";

    public static IEnumerable<SigningMistake> For(Claim claim, VerificationKey key, Certificate? signer)
    {
        byte[] H(byte[] data) => Hashing.Hash(claim.Hash, data);
        byte[] data = claim.Data;
        byte[] certificate = signer is null ? [] : CertificateSchema.Certificate.Canonical(signer);

        if (claim.AsSent() is var sent && !sent.SequenceEqual(data))
        {
            const string Sentence =
                "It was signed before its key was compressed. Sign the canonical form, in which every key is compressed.";
            yield return new("uncompressed-key", Sentence, key, H([.. H(sent), .. H(certificate)]));
        }

        if (signer?.Encode() is { } signerAsSent && !signerAsSent.SequenceEqual(certificate))
        {
            const string Sentence =
                "The signer's certificate was hashed as sent. Hash its canonical form, with compressed keys and an x-only r.";
            yield return new("signer-not-canonical", Sentence, key, H([.. H(data), .. H(signerAsSent)]));
        }

        if (key.WithShiftedE is { } shifted)
        {
            const string Sentence =
                "The signer's key was reconstructed with e shifted by one bit, as in SEC 4. IEEE 1609.2 uses all 256 bits.";
            yield return new("shifted-e", Sentence, shifted(), H([.. H(data), .. H(certificate)]));
        }

        yield return new("hash-of-data", $"It signs the wrong hash: H(data) alone. {Rule}", key, H(data));
        if (signer is not null)
        {
            yield return new(
                "hash-without-signer", $"It signs the wrong hash: H(H(data) ‖ H(nothing)). {Rule}", key, H([.. H(data), .. H([])]));
            yield return new(
                "hash-of-joined", $"It signs the wrong hash: H(data ‖ certificate). {Rule}", key, H([.. data, .. certificate]));
        }

        yield return new(
            "hashes-swapped", $"It signs the wrong hash: its halves are swapped. {Rule}", key, H([.. H(certificate), .. H(data)]));
        yield return new("hashed-again", $"It signs the wrong hash: the digest was hashed once more. {Rule}", key,
            H(H([.. H(data), .. H(certificate)])));

        var other = claim.Hash == HashAlgorithm.Sha256 ? HashAlgorithm.Sha384 : HashAlgorithm.Sha256;
        string names = $"{Primitives.NameOf(other)} in place of {Primitives.NameOf(claim.Hash)}";
        byte[] otherDigest = Hashing.Hash(other, [.. Hashing.Hash(other, data), .. Hashing.Hash(other, certificate)]);
        yield return new(OtherHashFunction, $"It signs the wrong hash: {names}.", key, otherDigest);
    }
}
