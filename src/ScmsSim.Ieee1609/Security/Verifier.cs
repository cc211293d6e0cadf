using ScmsSim.Ieee1609.Coer;
using ScmsSim.Ieee1609.Schema;
using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Ieee1609.Security;

/// <summary>
/// Checks the signatures of anyone's certificate or message, as far up its chain as the given certificates reach.
/// It does not judge trust, validity periods, permissions or revocation. For bulk work see <see cref="Signing"/>.
/// </summary>
public sealed class Verifier
{
    private const int MaxChainLength = 32;
    private readonly Dictionary<HashedId8, Certificate> _known = [];

    private Verifier(IEnumerable<Certificate> certificates)
    {
        foreach (var certificate in certificates)
        {
            _known.TryAdd(certificate.HashedId8, certificate);
        }
    }

    /// <summary>Checks a certificate, and finds its public key.</summary>
    public static Verification Verify(Certificate certificate, IEnumerable<Certificate> issuers)
    {
        var link = new Verifier(issuers).Check(certificate, 1);
        var status = certificate.Signature is null && link.Status != SignatureStatus.Invalid ? SignatureStatus.None : link.Status;
        return new(status, link.Reason, link.Key?.ToWire(), link.Missing);
    }

    /// <summary>Checks the outermost signature of a message. The certificates that it carries count as given.</summary>
    public static Verification Verify(Ieee1609Dot2Data message, IEnumerable<Certificate> issuers) => message switch
    {
        SignedData data => Verify(ClaimOf(data), data.Signer, null, issuers),
        CertificateRequestData data => VerifyRequest(data, issuers),
        UnsecuredData => new(SignatureStatus.None, "The message is not signed."),
        EncryptedData => new(SignatureStatus.None, "The message is encrypted, so any signature is out of sight."),
        _ => new(SignatureStatus.UnknownSigner, "Signatures on this kind of message are not supported."),
    };

    private static Verification VerifyRequest(CertificateRequestData data, IEnumerable<Certificate> issuers)
    {
        SignedCertificateRequest request;
        try
        {
            request = SignedCertificateRequest.Decode(data.Request.Span);
        }
        catch (CoerException error)
        {
            return new(
                SignatureStatus.UnknownSigner,
                $"The request is not one of IEEE 1609.2.1, so its signer cannot be found. At its byte {error.Offset}: {error.Reason}");
        }

        var ownKey = (request.TbsRequest as EeEcaCertRequest)?.TbsCert.VerifyKeyIndicator as VerificationKeyIndicator.VerificationKey;
        return Verify(
            new(request.TbsRequest.Encode(), request.HashAlgorithmId, request.Signature), request.Signer, ownKey?.Key, issuers);
    }

    private static Verification Verify(Claim claim, SignerIdentifier signer, PublicKey? ownKey, IEnumerable<Certificate> issuers)
    {
        var verifier = new Verifier(issuers.Concat((signer as SignerIdentifier.Certificates)?.Chain ?? []));
        var link = signer switch
        {
            SignerIdentifier.Certificates { Chain: [var first, ..] } => verifier.CheckUnder(first, claim),
            SignerIdentifier.Digest digest => verifier._known.TryGetValue(digest.Id, out var certificate)
                ? verifier.CheckUnder(certificate, claim)
                : Unknown($"The certificate of the signer, {digest.Id}, was not given.", digest.Id),
            SignerIdentifier.Self when ownKey is not null => CheckSelf(Load(ownKey, "the request"), claim, "the request"),
            _ => Unknown("The message does not say which key signed it."),
        };
        return new(link.Status, link.Reason, null, link.Missing);
    }

    private static Link Unknown(string reason, HashedId8? missing = null) =>
        new(SignatureStatus.UnknownSigner, reason, null, missing);

    private static Link Invalid(string reason) => new(SignatureStatus.Invalid, reason);

    private static Link Load(PublicKey? key, string owner) => key is PublicKey.Ecc { Curve: not CurveId.Sm2 } ecc
        ? VerificationKey.Parse(ecc.Curve, ecc.Point) is { } parsed
            ? new(SignatureStatus.None, "", parsed)
            : Invalid($"The key of {owner} is not a point on {Primitives.NameOf(ecc.Curve)}.")
        : Unknown($"The key of {owner} is of a kind that is not supported.");

    /// <summary>Adds what is known of the chain above to a step that has succeeded.</summary>
    private static Link Above(Link issuer, string step) => issuer.Status == SignatureStatus.Invalid
        ? issuer with { Key = null }
        : new(SignatureStatus.Valid, $"{step} {issuer.Reason}", null, issuer.Missing);

    private static Link CheckSelf(Link own, Claim claim, string subject) => own.Key is null
        ? own
        : claim.Refute(own.Key, null, subject) ?? new(SignatureStatus.Valid, $"The self-signature of {subject} verifies.");

    private Link CheckUnder(Certificate signer, Claim claim)
    {
        var link = Check(signer, 1);
        if (link.Key is null)
        {
            return link;
        }

        // A message that cannot be checked is still invalid if its signer's certificate is.
        var refusal = claim.Refute(link.Key, signer, "the message");
        return refusal is not null && (refusal.Status == SignatureStatus.Invalid || link.Status != SignatureStatus.Invalid)
            ? refusal
            : Above(link, $"Signed by {signer}.");
    }

    /// <summary>Checks a certificate against its issuer. An explicit one has a key even if that issuer is missing.</summary>
    private Link Check(Certificate certificate, int depth)
    {
        var own = certificate.ToBeSigned.VerifyKeyIndicator switch
        {
            VerificationKeyIndicator.VerificationKey given => Load(given.Key, $"{certificate}"),
            VerificationKeyIndicator.ReconstructionValue => null,
            _ => Load(null, $"{certificate}"),
        };
        if (own?.Status == SignatureStatus.Invalid)
        {
            return own;
        }

        var link = certificate.Issuer switch
        {
            _ when depth > MaxChainLength => Unknown($"The chain is longer than {MaxChainLength} certificates."),
            IssuerIdentifier.Self self when own is not null => CheckSelf(own, ClaimOf(certificate, self.Algorithm), $"{certificate}"),
            IssuerIdentifier.Digest named => _known.TryGetValue(named.Id, out var issuer)
                ? CheckIssued(certificate, named.Algorithm, issuer, Check(issuer, depth + 1))
                : Unknown($"The issuer of {certificate}, {named.Id}, was not given.", named.Id),
            _ => Unknown($"The issuer of {certificate} is named in a way that is not supported."),
        };
        return own is null ? link : link with { Key = own.Key };
    }

    private static Link CheckIssued(Certificate certificate, HashAlgorithm hash, Certificate issuer, Link above)
    {
        if (above.Key is null)
        {
            return above;
        }

        if (certificate.ToBeSigned.VerifyKeyIndicator is not VerificationKeyIndicator.ReconstructionValue value)
        {
            return ClaimOf(certificate, hash).Refute(above.Key, issuer, $"{certificate}")
                ?? Above(above, $"{certificate} is signed by {issuer}.");
        }

        return hash == issuer.HashAlgorithm && above.Key.Reconstruct(value.Point, certificate.ToBeSigned.Digest(issuer)) is { } key
            ? Above(above, $"{certificate} is implicit, with its key reconstructed from {issuer}.") with { Key = key }
            : Invalid($"The reconstruction value of {certificate} gives no key on the curve of its issuer, {issuer}.");
    }

    private static Claim ClaimOf(Certificate certificate, HashAlgorithm hash) =>
        new(CertificateSchema.ToBeSigned.Canonical(certificate.ToBeSigned), hash, certificate.Signature);

    private static Claim ClaimOf(SignedData data) =>
        new(MessageSchema.ToBeSigned.Canonical(data.TbsData), data.HashId, data.Signature)
        {
            CoversOmittedData = data.TbsData.Payload.Omitted,
        };

    private sealed record Link(SignatureStatus Status, string Reason, VerificationKey? Key = null, HashedId8? Missing = null);

    /// <summary>Data, and the hash function and the signature that came with it.</summary>
    private sealed record Claim(byte[] Data, HashAlgorithm Hash, Signature? Signature)
    {
        /// <summary>Whether the signed input also holds the hash of data that the message leaves out.</summary>
        public bool CoversOmittedData { get; init; }

        /// <summary>Why the signature is not known to be valid under this key, or null if it is.</summary>
        public Link? Refute(VerificationKey key, Certificate? signer, string subject)
        {
            string under = signer is null ? "its own key" : $"the key of {signer}";
            if (Signature is not Signature.Ecdsa ecdsa || ecdsa.Curve != key.Curve || Hash != key.Curve.ToHashAlgorithm())
            {
                return Invalid($"The signature of {subject} uses a curve or a hash function that does not fit {under}.");
            }

            if (CoversOmittedData)
            {
                return Unknown($"The signature of {subject} also covers a payload that is omitted, and cannot be checked without it.");
            }

            return key.Verifies(Hashing.Digest(Data, signer, Hash), ecdsa)
                ? null
                : Invalid($"The signature of {subject} does not verify under {under}.");
        }
    }
}
