using System.Buffers.Binary;
using ScmsSim.Simulation;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Inspection.Inspecting;

/// <summary>One frame of a capture, numbered from 1 as Wireshark does.</summary>
internal sealed record Frame(long Number, int LinkType, ReadOnlyMemory<byte> Bytes);

/// <summary>Streams the frames of a pcap or a pcapng file, in either byte order.</summary>
internal sealed class CaptureReader(Stream stream)
{
    public const int MagicLength = 4;

    private const int LongestBlock = 1 << 20;
    private const uint SectionBlock = 0x0a0d0d0a;

    private readonly List<int> _linkTypes = [];
    private bool _isBigEndian;
    private long _frames;

    public static bool IsCapture(ReadOnlySpan<byte> start) => start.Length >= MagicLength
        && BinaryPrimitives.ReadUInt32BigEndian(start) is SectionBlock or 0xa1b2c3d4 or 0xd4c3b2a1 or 0xa1b23c4d or 0x4d3cb2a1;

    public IEnumerable<Frame> Frames()
    {
        byte[] magic = Take(MagicLength);
        _isBigEndian = magic[0] == 0xa1;
        return Word(magic) == SectionBlock ? Blocks(magic) : Records();
    }

    private IEnumerable<Frame> Records()
    {
        int linkType = (int)(Word(Take(20), 16) & 0xffff);
        while (TakeUnlessEnded(16) is { } header)
        {
            byte[] bytes = Take(Word(header, 8));
            yield return new(++_frames, linkType, bytes);
        }
    }

    /// <summary>A block is its type, its length, a body, and the length again. A section's first word gives the byte order.</summary>
    private IEnumerable<Frame> Blocks(byte[] firstType)
    {
        for (byte[]? type = firstType; type is not null; type = TakeUnlessEnded(4))
        {
            byte[] start = Take(8);
            if (Word(type) == SectionBlock)
            {
                _isBigEndian = start[4] == 0x1a;
                _linkTypes.Clear();
            }

            byte[] block = [.. start[4..], .. Take(Word(start) - 12L)];
            if (Word(block, block.Length - 4) != Word(start))
            {
                throw Damaged("a block's two lengths differ");
            }

            if (FrameIn(Word(type), block.AsMemory(..^4)) is { } frame)
            {
                yield return frame;
            }
        }
    }

    private Frame? FrameIn(uint type, ReadOnlyMemory<byte> body)
    {
        const uint Interface = 1, ObsoletePacket = 2, SimplePacket = 3, EnhancedPacket = 6;
        switch (type)
        {
            case Interface when body.Length >= 8 && _linkTypes.Count <= ushort.MaxValue:
                _linkTypes.Add(Half(body.Span));
                return null;
            case SimplePacket when body.Length >= 4:
                return Next(0, body[4..], Math.Min(Word(body.Span), (uint)body.Length - 4));
            case EnhancedPacket or ObsoletePacket when body.Length >= 20:
                return Next(type == EnhancedPacket ? Word(body.Span) : Half(body.Span), body[20..], Word(body.Span, 12));
            case Interface or ObsoletePacket or SimplePacket or EnhancedPacket:
                throw Damaged("a block is too short for its kind");
            default:
                return null;
        }
    }

    private Frame Next(uint device, ReadOnlyMemory<byte> room, uint length) => device < _linkTypes.Count && length <= room.Length
        ? new(++_frames, _linkTypes[(int)device], room[..(int)length])
        : throw Damaged("a frame is longer than its block, or names an unknown interface");

    private uint Word(ReadOnlySpan<byte> bytes, int at = 0) =>
        _isBigEndian ? BinaryPrimitives.ReadUInt32BigEndian(bytes[at..]) : BinaryPrimitives.ReadUInt32LittleEndian(bytes[at..]);

    private ushort Half(ReadOnlySpan<byte> bytes) =>
        _isBigEndian ? BinaryPrimitives.ReadUInt16BigEndian(bytes) : BinaryPrimitives.ReadUInt16LittleEndian(bytes);

    private byte[] Take(long count) => TakeUnlessEnded(count) ?? throw CutShort();

    private byte[]? TakeUnlessEnded(long count)
    {
        byte[] bytes =
            count is >= 0 and <= LongestBlock ? new byte[count] : throw Damaged("a length is impossible, or above the limit of 1 MiB");
        int read = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        return read == count ? bytes : read == 0 ? null : throw CutShort();
    }

    private InputException CutShort() => new($"The capture is cut short after {Format.Count(_frames, "frame")}.");

    private InputException Damaged(string how) => new($"The capture is damaged after {Format.Count(_frames, "frame")}: {how}.");
}
