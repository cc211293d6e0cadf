using System.Buffers.Binary;
using System.Security.Cryptography;
using ScmsSim.Crypto.Butterfly;
using ScmsSim.Ieee1609;
using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Simulation.Primitives;

/// <summary>Parties get each other's messages as bytes. Each reader here gives null for bytes that are not what it expects.</summary>
internal static class Wire
{
    public static T? Message<T>(byte[]? bytes)
        where T : Ieee1609Dot2Data => Read(bytes, Ieee1609Dot2Data.Decode) as T;

    public static T? Pdu<T>(Octets? bytes)
        where T : ScmsPdu => Read(bytes, ScmsPdu.Decode) as T;

    public static SignedCertificateRequest? Request(byte[]? bytes) =>
        Read(Message<CertificateRequestData>(bytes)?.Request, SignedCertificateRequest.Decode);

    public static CrlContents? Crl(Octets? bytes) => Read(bytes, CrlContents.Decode);

    /// <summary>The requestHash by which the RA and the ACA both know a request.</summary>
    public static HashedId8 HashOf(byte[] message) => HashedId8.FromHash(SHA256.HashData(message));

    /// <summary>A context for <see cref="Entropy"/>: an id and a key's index.</summary>
    public static byte[] Context(ulong id, KeyIndex index = default)
    {
        byte[] context = new byte[16];
        BinaryPrimitives.WriteUInt128BigEndian(context, new UInt128(id, ((ulong)index.I << 32) | index.J));
        return context;
    }

    private static T? Read<T>(byte[]? bytes, Func<ReadOnlySpan<byte>, T> decode)
        where T : class => bytes is null ? null : Read(new Octets(bytes), decode);

    private static T? Read<T>(Octets? bytes, Func<ReadOnlySpan<byte>, T> decode)
        where T : class
    {
        try
        {
            return bytes is { } present ? decode(present.Span) : null;
        }
        catch (CoerException)
        {
            return null;
        }
    }
}
