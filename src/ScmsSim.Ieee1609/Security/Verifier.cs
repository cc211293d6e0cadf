using ScmsSim.Ieee1609.Coer;
using ScmsSim.Ieee1609.Structures;
using static ScmsSim.Ieee1609.Security.Link;

namespace ScmsSim.Ieee1609.Security;

/// <summary>
/// Checks the signatures of anyone's certificate or message, as far up its chain as the known certificates reach. An instance
/// checks each certificate once, and threads may share it. It does not judge trust, validity periods, permissions or revocation.
/// </summary>
/// <param name="issuers">The certificates that are known from the start.</param>
public sealed class Verifier(IEnumerable<Certificate> issuers)
{
    /// <summary>How many certificates one check follows. It says nothing of those above them.</summary>
    public const int MaxChainLength = 32;

    private readonly KnownCertificates _known = new(issuers);

    /// <summary>Checks a certificate, and finds its public key.</summary>
    public static Verification Verify(Certificate certificate, IEnumerable<Certificate> issuers) =>
        new Verifier(issuers).Check(certificate);

    /// <summary>Checks the outermost signature of a message. The certificates that it carries count as given.</summary>
    public static Verification Verify(Ieee1609Dot2Data message, IEnumerable<Certificate> issuers) => new Verifier(issuers).Check(message);

    /// <summary>Makes a certificate known, as a signer or an issuer. At least the 2,048 that were used last stay known.</summary>
    public void Learn(Certificate certificate) => _known.Learn(certificate);

    /// <summary>A known certificate, or null.</summary>
    public Certificate? Find(HashedId8 id) => _known.Find(id)?.Certificate;

    /// <summary>The certificate that a message carries or names, if it is at hand.</summary>
    public Certificate? Find(SignerIdentifier signer) => signer is SignerIdentifier.Digest digest ? Find(digest.Id) : signer.Certificate();

    /// <summary>Checks a certificate, and finds its public key.</summary>
    public Verification Check(Certificate certificate)
    {
        var link = Check(certificate, 1);
        var status = certificate.Signature is null && link.Status != SignatureStatus.Invalid ? SignatureStatus.None : link.Status;
        return link.ToVerification() with { Status = status, PublicKey = link.Key?.ToWire() };
    }

    /// <summary>Checks the outermost signature of a message, and learns its signer's chain.</summary>
    public Verification Check(Ieee1609Dot2Data message) => message switch
    {
        SignedData data => Check(Claim.Of(data), data.Signer, ownKey: null),
        CertificateRequestData data => CheckRequest(data),
        UnsecuredData => new(SignatureStatus.None, "The message is not signed."),
        EncryptedData => new(SignatureStatus.None, "The message is encrypted, so any signature is out of sight."),
        _ => new(SignatureStatus.UnknownSigner, "Signatures on this kind of message are not supported."),
    };

    private static Link Load(PublicKey? key, string owner) => key is PublicKey.Ecc { Curve: not CurveId.Sm2 } ecc
        ? VerificationKey.Parse(ecc.Curve, ecc.Point) is { } parsed
            ? new(SignatureStatus.None, "", parsed)
            : Invalid($"The key of {owner} is not a point on {Primitives.NameOf(ecc.Curve)}.")
        : Unknown($"The key of {owner} is of a kind that is not supported.");

    /// <summary>Adds what is known of the chain above to a step that has succeeded.</summary>
    private static Link Above(Link issuer, string step) => issuer.Status == SignatureStatus.Invalid
        ? issuer with { Key = null }
        : new(SignatureStatus.Valid, $"{step} {issuer.Reason}", null, issuer.Missing) { IsCut = issuer.IsCut };

    /// <summary>Why nothing can be checked under a certificate. Its own signature may well be valid, but that covers no other.</summary>
    private static Link WithoutKey(Link link, Certificate holder) => link.Status == SignatureStatus.Valid ? Load(null, $"{holder}") : link;

    private static Link CheckSelf(Link own, Claim claim, string subject) => own.Key is null
        ? own
        : claim.Refute(own.Key, null, subject) ?? new(SignatureStatus.Valid, $"The self-signature of {subject} verifies.");

    private Verification CheckRequest(CertificateRequestData data)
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
        return Check(Claim.Of(request), request.Signer, ownKey?.Key);
    }

    private Verification Check(Claim claim, SignerIdentifier signer, PublicKey? ownKey)
    {
        foreach (var carried in (signer as SignerIdentifier.Certificates)?.Chain ?? [])
        {
            Learn(carried);
        }

        var link = signer switch
        {
            _ when Find(signer) is { } certificate => CheckUnder(certificate, claim),
            SignerIdentifier.Digest digest => Unknown($"The certificate of the signer, {digest.Id}, was not given.", digest.Id),
            SignerIdentifier.Self when ownKey is not null => CheckSelf(Load(ownKey, "the request"), claim, "the request"),
            _ => Unknown("The message does not say which key signed it."),
        };
        return link.ToVerification();
    }

    private Link CheckUnder(Certificate signer, Claim claim)
    {
        var link = Check(signer, 1);
        if (link.Key is null)
        {
            return WithoutKey(link, signer);
        }

        // A message that cannot be checked is still invalid if its signer's certificate is.
        var refusal = claim.Refute(link.Key, signer, "the message");
        return refusal is not null && (refusal.Status == SignatureStatus.Invalid || link.Status != SignatureStatus.Invalid)
            ? refusal
            : Above(link, $"Signed by {signer}.");
    }

    /// <summary>An earlier outcome holds until the certificate that it lacked turns up.</summary>
    private Link Check(Certificate certificate, int depth)
    {
        var known = _known.Find(certificate.HashedId8);
        if (known is null || !known.Certificate.Equals(certificate))
        {
            return CheckAnew(certificate, depth);
        }

        if (known.Checked is { } earlier && (earlier.Missing is not { } lacked || Find(lacked) is null))
        {
            return earlier;
        }

        var link = CheckAnew(certificate, depth);
        known.Checked = link.IsCut ? null : link;
        return link;
    }

    /// <summary>Checks a certificate against its issuer. An explicit one has a key even if that issuer is missing.</summary>
    private Link CheckAnew(Certificate certificate, int depth)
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
            _ when depth > MaxChainLength => Unknown($"The chain is longer than {MaxChainLength} certificates.") with { IsCut = true },
            IssuerIdentifier.Self self when own is not null => CheckSelf(own, Claim.Of(certificate, self.Algorithm), $"{certificate}"),
            IssuerIdentifier.Digest named => Find(named.Id) is { } issuer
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
            return WithoutKey(above, issuer);
        }

        if (certificate.ToBeSigned.VerifyKeyIndicator is not VerificationKeyIndicator.ReconstructionValue value)
        {
            return Claim.Of(certificate, hash).Refute(above.Key, issuer, $"{certificate}")
                ?? Above(above, $"{certificate} is signed by {issuer}.");
        }

        return hash == issuer.HashAlgorithm && above.Key.Reconstruct(value.Point, certificate.ToBeSigned.Digest(issuer)) is { } key
            ? Above(above, $"{certificate} is implicit, with its key reconstructed from {issuer}.") with { Key = key }
            : Invalid($"The reconstruction value of {certificate} gives no key on the curve of its issuer, {issuer}.");
    }
}
