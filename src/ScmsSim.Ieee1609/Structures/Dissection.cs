using ScmsSim.Ieee1609.Coer;
using ScmsSim.Ieee1609.Schema;

namespace ScmsSim.Ieee1609.Structures;

/// <summary>As much of a structure as can be read from the start of some bytes, for a person who must find a defect.</summary>
/// <param name="Tree">Every field up to the first defect that cannot be passed. Its length says where reading stopped.</param>
/// <param name="Defects">What a strict decoder would refuse, in the order of reading. Bytes after the structure are no defect.</param>
/// <param name="IsWhole">Whether reading reached the structure's end.</param>
public sealed record Dissection(Field Tree, IReadOnlyList<CoerException> Defects, bool IsWhole)
{
    /// <summary>Reads a <see cref="Certificate"/>.</summary>
    public static Dissection OfCertificate(Octets bytes) => Of(CertificateSchema.Certificate, nameof(Certificate), bytes);

    /// <summary>Reads an <see cref="Ieee1609Dot2Data"/>.</summary>
    public static Dissection OfMessage(Octets bytes) => Of(MessageSchema.Data, nameof(Ieee1609Dot2Data), bytes);

    /// <summary>Reads an <see cref="ScmsPdu"/>.</summary>
    public static Dissection OfPdu(Octets bytes) => Of(ScmsSchema.Pdu, nameof(ScmsPdu), bytes);

    /// <summary>Reads a <see cref="SignedCertificateRequest"/>.</summary>
    public static Dissection OfRequest(Octets bytes) => Of(ScmsSchema.SignedRequest, nameof(SignedCertificateRequest), bytes);

    /// <summary>Reads a <see cref="CrlContents"/>.</summary>
    public static Dissection OfCrl(Octets bytes) => Of(CrlSchema.Contents, nameof(CrlContents), bytes);

    private static Dissection Of<T>(Codec<T> codec, string name, Octets bytes)
    {
        var holder = new Field(name, 0, null);
        var log = new DefectLog();
        try
        {
            new CoerReader(bytes.Memory, holder) { Defects = log }.Read(name, codec, null);
            return new(holder.Children[0], log.Found, IsWhole: true);
        }
        catch (CoerException last)
        {
            return new(holder.Children[0], [.. log.Found, last], IsWhole: false);
        }
    }
}
