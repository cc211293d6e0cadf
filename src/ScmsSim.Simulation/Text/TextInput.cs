using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace ScmsSim.Simulation.Text;

/// <summary>
/// How bytes become text: UTF-8, UTF-16 and UTF-32 by their marks, else Windows-1252 with a warning.
/// </summary>
internal static class TextInput
{
    public static Encoding Windows1252 => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>Decodes a whole file, with every line end as LF.</summary>
    public static string Decode(byte[] bytes, string name, Action<string> warn)
    {
        var (encoding, markLength) = Detect(bytes);
        var content = bytes.AsSpan(markLength);
        bool isLegacy = encoding is null && !Utf8.IsValid(content);
        if (isLegacy)
        {
            warn(Warning(name));
        }

        string text = isLegacy ? DecodeMixed(content) : (encoding ?? Encoding.UTF8).GetString(content);
        return text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
    }

    /// <summary>Reads each byte that is not UTF-8 as Windows-1252, fast enough for 16 MiB of them.</summary>
    private static string DecodeMixed(ReadOnlySpan<byte> bytes)
    {
        char[] text = new char[bytes.Length];
        Windows1252.GetChars(bytes, text);
        int length = 0;
        for (int at = 0, used; at < bytes.Length; at += used)
        {
            if (bytes[at] >= 0xc2 && Rune.DecodeFromUtf8(bytes[at..], out var rune, out used) == OperationStatus.Done)
            {
                length += rune.EncodeToUtf16(text.AsSpan(length));
            }
            else
            {
                (text[length++], used) = (text[at], 1);
            }
        }

        return new(text, 0, length);
    }

    public static string Warning(string name) => $"{name} is not UTF-8, so it was read as Windows-1252.";

    /// <summary>
    /// A wide encoding, or null for one of bytes. Without a mark, text that starts with ASCII shows its width by its zeros.
    /// </summary>
    public static (Encoding? Wide, int MarkLength) Detect(ReadOnlySpan<byte> head) => head switch
    {
        [0xef, 0xbb, 0xbf, ..] => (null, 3),
        [0xff, 0xfe, 0, 0, ..] => (Encoding.UTF32, 4),
        [0, 0, 0xfe, 0xff, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: true), 4),
        [0xff, 0xfe, ..] => (Encoding.Unicode, 2),
        [0xfe, 0xff, ..] => (Encoding.BigEndianUnicode, 2),
        [not 0, 0, not 0, 0, ..] => (Encoding.Unicode, 0),
        [0, not 0, 0, not 0, ..] => (Encoding.BigEndianUnicode, 0),
        _ => (null, 0),
    };
}
