using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Simulation.Inspecting;

/// <summary>Finds the certificates in what a user gave as issuers: one, several end to end, or a chain file.</summary>
internal static class CertificateList
{
    public static List<Certificate> Read(byte[] bytes)
    {
        var certificates = new List<Certificate>();
        var rest = bytes.AsMemory();
        while (Reading.IsCertificate(rest.Span))
        {
            var dissection = Dissection.OfCertificate(new(rest));
            if (dissection.Defects is [var defect, ..])
            {
                throw new InputException(
                    certificates.Count == 0 ? defect.Message : $"Certificate {certificates.Count + 1}: {defect.Message}");
            }

            certificates.Add(Certificate.Decode(dissection.Tree.Encoding.Span));
            rest = rest[dissection.Tree.Length..];
        }

        if (certificates.Count == 0)
        {
            return InChainFile(Reading.Of(bytes));
        }

        return rest.Span.ContainsAnyExcept((byte)0)
            ? throw new InputException($"Offset {bytes.Length - rest.Length}: trailing data that is no certificate.")
            : certificates;
    }

    private static List<Certificate> InChainFile(Reading reading)
    {
        var parts = reading.Defects is [var defect, ..] ? throw new InputException(defect.Message) : Contents.Of(reading.Value!);
        return parts.Exists(part => part.Value is CertificateChain or MultiSignedCtl or EcaEeCertResponse)
            ? [.. parts.Values<Certificate>()]
            : throw new InputException("It is a message, not a certificate or a chain file.");
    }
}
