using ScmsSim.Ieee1609.Security;
using ScmsSim.Inspection;
using ScmsSim.Inspection.Inspecting;
using Spectre.Console;
using static ScmsSim.Reports.ScreenExtensions;

namespace ScmsSim.Reports.Inspect;

/// <summary>What <c>inspect</c> prints below its tree.</summary>
internal static class VerdictLines
{
    public static void Write(IAnsiConsole screen, Examination inspection, IReadOnlyList<CheckedCrl> crls)
    {
        foreach (string note in inspection.Notes.Concat(inspection.Decrypted?.Notes ?? []))
        {
            screen.Line(note);
        }

        if (inspection.PublicKey is var (curve, point))
        {
            screen.Line($"Public key on {curve}", Strong);
            screen.Unwrapped($"  {point}");
        }

        WriteSignature(screen, inspection);
        WriteInner(screen, inspection.AllInner);
        if (inspection.DecryptionFailure is { } failure)
        {
            screen.Line("Decryption: FAILED", Bad);
            screen.Line(failure);
        }

        if (inspection.Revocation is var (isRevoked, reason))
        {
            screen.Line();
            screen.Line(
                $"Revoked: {isRevoked switch { true => "YES", false => "no", null => "cannot tell" }}", isRevoked == true ? Bad : Strong);
            screen.Line(reason);
            WriteCrls(screen, crls);
        }
    }

    public static void WriteCrls(IAnsiConsole screen, IReadOnlyList<CheckedCrl> crls)
    {
        foreach (var crl in crls)
        {
            string signature = crl.Signature switch
            {
                { Status: SignatureStatus.Valid, Missing: { } missing } =>
                    $"was checked and is valid, but the issuer {missing} above its signer was not given.",
                { Status: SignatureStatus.Valid } => "was checked and is valid.",
                { Status: SignatureStatus.Invalid } => $"was checked and is INVALID, so do not rely on it. {crl.Signature.Reason}",
                _ => $"was not checked. {crl.Signature.Reason}",
            };
            var style = crl.Signature.Status == SignatureStatus.Invalid ? Bad : Style.Plain;
            screen.Line($"The signature of the CRL in {crl.Name} (series {crl.Contents.CrlSeries}) {signature}", style);
        }
    }

    private static void WriteSignature(IAnsiConsole screen, Examination inspection)
    {
        var verification = inspection.Verification;
        var style = verification.Status switch { SignatureStatus.Valid => Good, SignatureStatus.Invalid => Bad, _ => Strong };
        screen.Line($"Signature: {inspection.Verdict}", style);
        screen.Line(verification.Reason);
        if (verification.Missing is { } missing)
        {
            screen.Line($"To check further, pass certificate {missing} with --issuer.", Quiet);
        }
    }

    private static void WriteInner(IAnsiConsole screen, IReadOnlyList<InnerSignature> signatures)
    {
        if (signatures.Count == 0)
        {
            return;
        }

        var rows = signatures.Select(inner => (string[])
        [
            inner.Name,
            Examination.InWords(inner.Verification.Status),
            inner.Verification.Status == SignatureStatus.Invalid ? inner.Verification.Reason : FirstStep(inner.Verification.Reason),
        ]);
        screen.Line();
        screen.Table(["Inside", "Signature", "Why"], rows);

        var counts = signatures.CountBy(inner => Examination.InWords(inner.Verification.Status));
        bool anyInvalid = signatures.Any(inner => inner.Verification.Status == SignatureStatus.Invalid);
        screen.Line(
            $"Signatures inside: {string.Join(", ", counts.Select(one => $"{one.Value:N0} {one.Key}"))}", anyInvalid ? Bad : Strong);
    }

    private static string FirstStep(string reason) => $"{reason.Split(". ")[0].TrimEnd('.')}.";
}
