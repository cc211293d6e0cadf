using ScmsSim.Ieee1609;
using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Inspection.Inspecting;

/// <summary>A structure within a file, with its name for a reader and the structure that holds it.</summary>
internal sealed record Part(string Name, object Value, Part? Holder);

/// <summary>Walks from a message through its payloads to every message, PDU, CRL and certificate inside it.</summary>
internal static class Contents
{
    /// <summary>A payload is decoded apart from its message, so the decoder's own limit on nesting starts anew in each.</summary>
    private const int Deepest = 100;

    /// <summary>The value and then all within it, each before its own parts.</summary>
    public static List<Part> Of(object value)
    {
        var parts = new List<Part>();
        void Add(Part part, int depth)
        {
            parts.Add(part);
            foreach (var (name, inner) in depth < Deepest ? Inside(part.Value) : [])
            {
                Add(new(name.Length > 0 ? name : part.Name, inner, part), depth + 1);
            }
        }

        Add(new("payload", value, null), 0);
        return parts;
    }

    public static IEnumerable<T> Values<T>(this IEnumerable<Part> parts) => parts.Select(part => part.Value).OfType<T>();

    /// <summary>The structure, or null where the bytes are something else.</summary>
    public static T? TryDecode<T>(Func<T> decode)
        where T : class
    {
        try
        {
            return decode();
        }
        catch (CoerException)
        {
            return null;
        }
    }

    /// <summary>A part without a name takes its holder's.</summary>
    private static IEnumerable<(string Name, object Value)> Inside(object value) => value switch
    {
        UnsecuredData data => One("", Payload(data.Payload)),
        SignedData data =>
        [
            .. One("", data.TbsData.Payload.Data),
            .. One("requestedCertificate", data.TbsData.HeaderInfo.RequestedCertificate),
            .. One("", data.Signer),
        ],
        SignerIdentifier.Certificates signer => Each("signer", signer.Chain),
        CertificateRequestData data => One("", TryDecode(() => SignedCertificateRequest.Decode(data.Request.Span))),
        SignedCertificateRequest request => [("", request.TbsRequest), ("", request.Signer)],
        CompositeCrl file => [.. Each("crl", file.Crl), ("homeCtl", file.HomeCtl)],
        CertificateChain file => [("homeCtl", file.HomeCtl), .. Each("others", file.Others)],
        MultiSignedCtl list => [.. Each("unsigned", list.Certificates), .. Each("signatures", list.Signatures)],
        EcaEeCertResponse response => [.. Each("ecaCertChain", response.EcaCertChain), ("certificate", response.Certificate)],
        AcaEeCertResponse response => [("certificate", response.Certificate)],
        AcaRaCertResponse response => [("acaResponse", response.AcaResponse)],
        AcaResponse.Plain response => [("", response.Spdu)],
        AcaResponse.EncryptedSigned response => [("", response.Spdu)],
        AcaResponse.Cubk response => [("", response.Spdu)],
        RaAcaCertRequest { LinkageInfo: { } halves } => [("encPlv1", halves.EncPlv1.EncPlv), ("encPlv2", halves.EncPlv2.EncPlv)],
        EeRaSuccessorEnrollmentCertRequest request => [("", request.Request)],
        _ => [],
    };

    private static object? Payload(Octets bytes) => bytes.Span switch
    {
        [1, ..] => TryDecode(() => CrlContents.Decode(bytes.Span)),
        [2, ..] => TryDecode(() => ScmsPdu.Decode(bytes.Span)),
        [3, 0x82, ..] => TryDecode(() => Ieee1609Dot2Data.Decode(bytes.Span)),
        _ => null,
    };

    private static IEnumerable<(string, object)> One(string name, object? value) => value is null ? [] : [(name, value)];

    private static IEnumerable<(string, object)> Each(string name, IEnumerable<object> values) =>
        values.Select((value, place) => ($"{name}[{place}]", value));
}
