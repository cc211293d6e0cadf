using System.Numerics;
using ScmsSim.Ieee1609;
using static System.Buffers.Binary.BinaryPrimitives;

namespace ScmsSim.Inspection.Inspecting;

/// <summary>A secured message as a frame holds it, with the names of the headers before it.</summary>
internal sealed record Packet(Octets Payload, string Headers)
{
    public const int ChecksumLength = 4;

    /// <summary>Whether no header gave its length, so that the frame's checksum may follow it.</summary>
    public bool MayEndInChecksum { get; init; }
}

/// <summary>Steps over the headers between a link layer and IEEE 1609.2. Each method gives null where it finds no such message.</summary>
internal static class FrameHeaders
{
    private const int WsmpType = 0x88dc;
    private const int GeoNetworkingType = 0x8947;

    /// <summary>The numbers are pcap's. For any other link type, such as a vendor's own, the headers are guessed.</summary>
    public static Packet? Find(int linkType, ReadOnlyMemory<byte> frame) => linkType switch
    {
        1 => Ethernet(frame),
        105 => Wireless(frame),
        127 => Radiotap(frame),
        113 => Behind("Linux cooked", Typed(Skip(frame, 14))),
        276 when frame.Length > 20 => Behind("Linux cooked", OfType(ReadUInt16BigEndian(frame.Span), frame[20..])),
        _ => Message(frame) ?? Guess(frame),
    };

    public static Packet? Guess(ReadOnlyMemory<byte> frame) =>
        Ethernet(frame) ?? Radiotap(frame) ?? Wireless(frame) ?? Snap(frame) ?? Typed(frame) ?? GeoNetworking(frame) ?? Wsmp(frame);

    private static ReadOnlyMemory<byte> Skip(ReadOnlyMemory<byte> bytes, int count) => bytes[Math.Min(count, bytes.Length)..];

    private static Packet? Behind(string header, Packet? packet) =>
        packet is null ? null : packet with { Headers = packet.Headers.Length == 0 ? header : $"{header}, {packet.Headers}" };

    private static Packet? Message(ReadOnlyMemory<byte> bytes) => bytes.Span is [3, >= 0x80 and <= 0x84, ..] ? new(new(bytes), "") : null;

    private static Packet? Ethernet(ReadOnlyMemory<byte> frame) => Behind("Ethernet", Typed(Skip(frame, 12)));

    private static Packet? Radiotap(ReadOnlyMemory<byte> frame) =>
        frame.Span is [0, 0, var low, var high, ..] ? Behind("radiotap", Wireless(Skip(frame, low | (high << 8)))) : null;

    /// <summary>A data frame. Its header grows by a fourth address, and by the fields for QoS and for high throughput.</summary>
    private static Packet? Wireless(ReadOnlyMemory<byte> frame)
    {
        if (frame.Span is not [var kind, var flags, ..] || (kind & 0x0f) != 0x08)
        {
            return null;
        }

        bool hasQos = (kind & 0x80) != 0;
        int length = 24 + ((flags & 3) == 3 ? 6 : 0) + (hasQos ? 2 : 0) + (hasQos && (flags & 0x80) != 0 ? 4 : 0);

        // Some drivers pad the header to four bytes, and WAVE may leave out LLC.
        return Behind("802.11", Snap(Skip(frame, length)) ?? Snap(Skip(frame, length + 2)) ?? Typed(Skip(frame, length)));
    }

    private static Packet? Snap(ReadOnlyMemory<byte> bytes) => bytes.Span is [0xaa, 0xaa, 3, 0, 0, 0, ..] ? Typed(bytes[6..]) : null;

    /// <summary>An EtherType, after any VLAN tags, and what it announces.</summary>
    private static Packet? Typed(ReadOnlyMemory<byte> bytes)
    {
        while (bytes.Span is [0x81, 0x00, _, _, ..] or [0x88, 0xa8, _, _, ..])
        {
            bytes = bytes[4..];
        }

        return bytes.Length > 2 ? OfType(ReadUInt16BigEndian(bytes.Span), bytes[2..]) : null;
    }

    private static Packet? OfType(int type, ReadOnlyMemory<byte> body) => (type, body.Span.Length > 9 ? body.Span[6] : 0) switch
    {
        (WsmpType, _) => Wsmp(body),
        (GeoNetworkingType, _) => GeoNetworking(body),
        (0x0800, _) when body.Span is [var first, _, _, _, _, _, _, _, _, 17, ..] => Udp(Skip(body, 4 * (first & 0x0f))),
        (0x86dd, 17) => Udp(Skip(body, 40)),
        _ => null,
    };

    /// <summary>Roadside units forward what they hear over UDP, with or without its header.</summary>
    private static Packet? Udp(ReadOnlyMemory<byte> datagram)
    {
        if (datagram.Length <= 8)
        {
            return null;
        }

        var body = datagram[8..Math.Clamp(ReadUInt16BigEndian(datagram.Span[4..]), 8, datagram.Length)];
        return Behind("UDP", Message(body) ?? GeoNetworking(body) ?? Wsmp(body));
    }

    /// <summary>The basic header of ETSI EN 302 636-4-1: a version, and 2 for a secured packet.</summary>
    private static Packet? GeoNetworking(ReadOnlyMemory<byte> bytes) =>
        bytes.Span is [0x02 or 0x12, ..] && Message(Skip(bytes, 4)) is { } found
        ? found with { Headers = "GeoNetworking", MayEndInChecksum = true }
        : null;

    /// <summary>IEEE 1609.3: in version 3, optional extensions, the TPID, the PSID or two ports, more extensions, and the length.</summary>
    private static Packet? Wsmp(ReadOnlyMemory<byte> bytes)
    {
        if (bytes.Span is not [(0x03 or 0x0b) and var first, ..])
        {
            return null;
        }

        var rest = first == 0x0b ? AfterExtensions(bytes[1..]) : bytes[1..];
        if (rest.Span is not [<= 3 and var transport, var psid, ..])
        {
            return null;
        }

        int address = transport >= 2 ? 4 : 1 + BitOperations.LeadingZeroCount(~((uint)psid << 24));
        rest = Skip(rest, 1 + address);
        rest = transport % 2 == 1 ? AfterExtensions(rest) : rest;
        int length = TakeCount(ref rest);
        return Behind("WSMP", Message(rest[..Math.Min(length, rest.Length)]));
    }

    private static ReadOnlyMemory<byte> AfterExtensions(ReadOnlyMemory<byte> bytes)
    {
        for (int left = TakeCount(ref bytes); left > 0 && !bytes.IsEmpty; left--)
        {
            bytes = bytes[1..];
            int length = TakeCount(ref bytes);
            bytes = Skip(bytes, length);
        }

        return bytes;
    }

    /// <summary>One byte below 128, else two with the top bit set.</summary>
    private static int TakeCount(ref ReadOnlyMemory<byte> bytes)
    {
        var (count, size) = bytes.Span switch
        {
            [< 0x80 and var only, ..] => (only, 1),
            [var high, var low, ..] => (((high & 0x3f) << 8) | low, 2),
            _ => (0, bytes.Length),
        };
        bytes = bytes[size..];
        return count;
    }
}
