using System.Security.Cryptography;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Inspection.Inspecting;

/// <summary>Judges what has been read: its signatures, its revocation, and what a key finds inside it.</summary>
internal sealed class Examiner(Verifier verifier)
{
    private const int MostInnerSignatures = 1000;

    public Verifier Verifier => verifier;

    public IReadOnlyList<CheckedCrl> Crls { get; init; } = [];

    public DecryptionKey? Key { get; init; }

    public CancellationToken Cancellation { get; init; }

    /// <summary>Checks the signatures of CRLs. The certificates that a file carries stay known from then on.</summary>
    public static List<CheckedCrl> CheckCrls(IEnumerable<CrlFile> files, Verifier verifier, CancellationToken cancellation)
    {
        var crls = new List<CheckedCrl>();
        foreach (var file in files)
        {
            cancellation.ThrowIfCancellationRequested();
            new Examiner(verifier).Learn(file.Parts);
            crls.AddRange(CheckedCrl.In(file.Name, file.Parts, verifier));
        }

        return crls;
    }

    public static SignerIdentifier? SignerIn(List<Part> parts) => parts
        .Select(part => (part.Value as SignedData)?.Signer ?? (part.Value as SignedCertificateRequest)?.Signer)
        .FirstOrDefault(signer => signer is not null);

    /// <summary>Makes every certificate among these parts known.</summary>
    public void Learn(List<Part> parts)
    {
        foreach (var certificate in parts.Values<Certificate>())
        {
            verifier.Learn(certificate);
        }
    }

    public Examination Inspect(Reading reading)
    {
        if (reading.Value is not { } value)
        {
            return new(reading, new(SignatureStatus.UnknownSigner, "Only a whole and canonical encoding can be checked."))
            {
                Revocation = Crls.Count == 0 ? null : new(null, "A structure with a defect is not looked up."),
            };
        }

        var parts = Contents.Of(value);
        Learn(parts);
        var inner = parts.Skip(1).Where(IsSignedApart).ToList();
        var examination = new Examination(reading, Check(parts[0]))
        {
            Inner = [.. inner.Take(MostInnerSignatures).Select(part => new InnerSignature(part.Name, Check(part)))],
            Revocation = Revocation(parts),
            Notes = [.. Notes(parts, inner.Count)],
        };
        return Key is null ? examination : Decrypt(examination, Key, [.. parts.Values<EncryptedData>()]);
    }

    /// <summary>The outermost signature of a structure.</summary>
    public Verification Check(Part part)
    {
        Cancellation.ThrowIfCancellationRequested();
        return part.Value switch
        {
            Certificate certificate => verifier.Check(certificate),
            SignedData signed when part.Holder?.Value is MultiSignedCtl list => CheckApproval(signed, list.TbsCtl),
            Ieee1609Dot2Data message => verifier.Check(message),
            _ => new(SignatureStatus.None, "It stands without a signed message around it."),
        };
    }

    /// <summary>Of a certificate, or of a message's signer. Null without CRLs.</summary>
    public RevocationVerdict? Revocation(List<Part> parts)
    {
        if (Crls.Count == 0)
        {
            return null;
        }

        var signer = SignerIn(parts);
        var issued = parts.Values<AcaEeCertResponse>().FirstOrDefault()?.Certificate;
        if ((parts[0].Value as Certificate ?? (signer is null ? issued : verifier.Find(signer))) is { } subject)
        {
            return RevocationVerdict.Of(subject, Crls, verifier);
        }

        return signer is SignerIdentifier.Digest digest
            ? new(null, $"The signer's certificate, {digest.Id}, is not at hand. Pass it with --issuer.")
            : new(null, "It shows no signer's certificate to look up.");
    }

    /// <summary>A signer's chain is checked with its message, so it does not count again.</summary>
    private static bool IsSignedApart(Part part) => part.Value is SignedData or CertificateRequestData
        || (part.Value is Certificate && part.Holder?.Value is not SignerIdentifier);

    private static IEnumerable<string> Notes(List<Part> parts, int innerSignatures)
    {
        if (innerSignatures > MostInnerSignatures)
        {
            yield return $"Only the first {MostInnerSignatures:N0} of its {innerSignatures:N0} inner signatures were checked.";
        }

        string? etsi = (parts[0].Value as SignedData)?.TbsData.HeaderInfo.Psid switch
        {
            622 => "a CRL",
            623 => "a certificate request or response",
            624 => "a trust list",
            _ => null,
        };
        if (etsi is not null)
        {
            yield return $"By its PSID the payload is {etsi} of ETSI TS 102 941, which is not decoded.";
        }

        if (parts[0].Value is SignedData { TbsData.HeaderInfo.Psid: Psid.Crl, UnsecuredPayload: { } payload }
            && Dissection.OfCrl(payload).Defects is [var defect, ..])
        {
            yield return $"By its PSID the payload is a CRL, but it does not decode. At its byte {defect.Offset}: {defect.Reason}";
        }
    }

    /// <summary>An elector signs the list's hash, so a signature that verifies may still be for another list.</summary>
    private Verification CheckApproval(SignedData signed, FullIeeeTbsCtl list)
    {
        var approval = Contents.Of(signed).Values<ToBeSignedCtlSignature>().FirstOrDefault();
        var verification = verifier.Check(signed);
        bool isForThisList = approval is not null && approval.TbsCtlHash.Span.SequenceEqual(SHA384.HashData(list.Encode()));
        return isForThisList || verification.Status == SignatureStatus.Invalid
            ? verification
            : new(SignatureStatus.Invalid, "What the elector signed does not hold the SHA-384 hash of this trust list.");
    }

    private Examination Decrypt(Examination outer, DecryptionKey key, EncryptedData[] messages)
    {
        if (messages.Length == 0)
        {
            return outer with { Notes = [.. outer.Notes, "Nothing in it is encrypted, so the key was not used."] };
        }

        var (plaintext, failure) = key.Open(messages, verifier);
        if (plaintext is not [3, >= 0x80, ..])
        {
            return outer with { Plaintext = plaintext, DecryptionFailure = failure };
        }

        var withoutKey = new Examiner(verifier) { Crls = Crls, Cancellation = Cancellation };
        var inside = withoutKey.Inspect(Reading.Of(new Packet(plaintext, Headers: "")));
        var opened = outer with { Plaintext = plaintext, Decrypted = inside };
        return outer.Reading.Value is EncryptedData
            ? opened with { Verification = inside.Verification, Revocation = inside.Revocation } : opened;
    }
}
