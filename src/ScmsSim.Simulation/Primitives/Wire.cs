using System.Buffers.Binary;
using ScmsSim.Crypto.Butterfly;
using ScmsSim.Ieee1609;
using ScmsSim.Ieee1609.Rules;
using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Simulation.Primitives;

/// <summary>Parties get each other's messages as bytes. Each reader here refuses bytes that are not what it expects.</summary>
internal static class Wire
{
    /// <summary>Naming the expected signer only saves decoding its certificate again. It checks nothing.</summary>
    public static T Message<T>(Octets bytes, KnownSigner? from = null)
        where T : Ieee1609Dot2Data => Read<T>(bytes, from, Ieee1609Dot2Data.DecodeInPlace);

    public static T Pdu<T>(Octets bytes, KnownSigner? from = null)
        where T : ScmsPdu => Read<T>(bytes, from, ScmsPdu.DecodeInPlace);

    public static SignedCertificateRequest Request(Octets bytes, KnownSigner? from = null)
    {
        var data = Message<CertificateRequestData>(bytes);
        return Read<SignedCertificateRequest>(data.Request, from, SignedCertificateRequest.DecodeInPlace);
    }

    public static CrlContents Crl(Octets bytes) => Read<CrlContents>(bytes, null, (crl, _) => CrlContents.Decode(crl.Span));

    /// <summary>A context for <see cref="Entropy"/>: an id and a key's index.</summary>
    public static byte[] Context(ulong id, KeyIndex index = default)
    {
        byte[] context = new byte[16];
        BinaryPrimitives.WriteUInt128BigEndian(context, new UInt128(id, ((ulong)index.I << 32) | index.J));
        return context;
    }

    private static T Read<T>(Octets bytes, KnownSigner? from, Func<Octets, Certificate?, object> decode)
        where T : class
    {
        try
        {
            object value = decode(bytes, from?.Certificate);
            return value as T ?? throw new ProtocolException($"Expected {typeof(T).Name}, but got {value.GetType().Name}.");
        }
        catch (CoerException error)
        {
            throw new ProtocolException($"Expected {typeof(T).Name}, but the bytes do not decode: {error.Reason}");
        }
    }
}
