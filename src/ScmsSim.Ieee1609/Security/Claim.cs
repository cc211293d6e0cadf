using ScmsSim.Ieee1609.Coer;
using ScmsSim.Ieee1609.Schema;
using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Ieee1609.Security;

/// <summary>Data in its canonical form, and the hash function and the signature that came with it.</summary>
/// <param name="Data">What should have been signed.</param>
/// <param name="AsSent">Gives the same without compressing any key.</param>
/// <param name="Hash">The hash function that the sender names.</param>
/// <param name="Signature">The signature.</param>
internal sealed record Claim(byte[] Data, Func<byte[]> AsSent, HashAlgorithm Hash, Signature? Signature)
{
    /// <summary>Whether the signed input also holds the hash of data that the message leaves out.</summary>
    public bool CoversOmittedData { get; private init; }

    public static Claim Of(Certificate certificate, HashAlgorithm hash) => new(
        certificate.ToBeSigned.EncodeForSigning(),
        () => CertificateSchema.ToBeSigned.Encode(certificate.ToBeSigned),
        hash,
        certificate.Signature);

    public static Claim Of(SignedData data) =>
        new(data.TbsData.EncodeForSigning(), () => MessageSchema.ToBeSigned.Encode(data.TbsData), data.HashId, data.Signature)
        {
            CoversOmittedData = data.TbsData.Payload.Omitted,
        };

    public static Claim Of(SignedCertificateRequest request) =>
        new(request.TbsRequest.Encode(), request.TbsRequest.Encode, request.HashAlgorithmId, request.Signature);

    /// <summary>Why the signature is not known to be valid under this key, or null if it is.</summary>
    public Link? Refute(VerificationKey key, Certificate? signer, string subject)
    {
        string Under() => signer is null ? "its own key" : $"the key of {signer}";
        if (Signature is not Signature.Ecdsa ecdsa || ecdsa.Curve != key.Curve)
        {
            return Link.Invalid($"The signature of {subject} uses a curve that does not fit {Under()}.");
        }

        if (key.Curve.ToHashAlgorithm() is var needed && Hash != needed)
        {
            string names = $"It names {Primitives.NameOf(Hash)}, and {Primitives.NameOf(key.Curve)} needs {Primitives.NameOf(needed)}.";
            var misfit = Link.Invalid($"The signature of {subject} uses a hash function that does not fit {Under()}. {names}");
            return misfit with { Cause = SigningMistakes.OtherHashFunction };
        }

        if (CoversOmittedData)
        {
            return Link.Unknown($"The signature of {subject} also covers a payload that is omitted, and cannot be checked without it.");
        }

        if (key.Verifies(Hashing.Digest(Data, signer, Hash), ecdsa))
        {
            return null;
        }

        var mistake =
            SigningMistakes.For(this, key, signer).FirstOrDefault(mistake => mistake.Key?.Verifies(mistake.Digest, ecdsa) == true);
        string reason = $"The signature of {subject} does not verify under {Under()}. {mistake?.Sentence}";
        return Link.Invalid(reason.TrimEnd()) with { Cause = mistake?.Id };
    }
}

/// <summary>What is known of one step of a chain and of those above it, with the key that it yields.</summary>
internal sealed record Link(SignatureStatus Status, string Reason, VerificationKey? Key = null, HashedId8? Missing = null)
{
    public string? Cause { get; init; }

    /// <summary>Whether the check stopped at the limit on a chain's length, which depends on where it began.</summary>
    public bool IsCut { get; init; }

    public static Link Unknown(string reason, HashedId8? missing = null) => new(SignatureStatus.UnknownSigner, reason, null, missing);

    public static Link Invalid(string reason) => new(SignatureStatus.Invalid, reason);

    public Verification ToVerification() => new(Status, Reason, null, Missing) { Cause = Cause };
}
