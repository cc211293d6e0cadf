using System.Text;

namespace ScmsSim.Input;

/// <summary>The one place where bytes become text: UTF-8, UTF-16 and UTF-32 by their marks, else Windows-1252 with a warning.</summary>
internal static class TextInput
{
    /// <summary>Decodes a whole file, with every line end as LF.</summary>
    public static string Decode(byte[] bytes, string name, Action<string> warn)
    {
        using var reader = Open(new MemoryStream(bytes), name, warn);
        return reader.ReadToEnd().Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
    }

    /// <summary>Decodes a stream as it is read. It need not be seekable.</summary>
    public static TextReader Open(Stream stream, string name, Action<string> warn)
    {
        byte[] head = new byte[4];
        Array.Resize(ref head, stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false));
        var fallback = new Windows1252Fallback(() => warn($"{name} is not UTF-8, so it was read as Windows-1252."));

        // A byte order mark overrides this choice. Without one, text that starts with ASCII shows UTF-16 by its zero bytes.
        var encoding = head switch
        {
            [not 0, 0, not 0, 0] => Encoding.Unicode,
            [0, not 0, 0, not 0] => Encoding.BigEndianUnicode,
            _ => Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, fallback),
        };
        return new StreamReader(new ResumedStream(head, stream), encoding, detectEncodingFromByteOrderMarks: true, 1 << 16);
    }

    /// <summary>Reads each byte that is not UTF-8 as Windows-1252, so that a stream needs no second pass.</summary>
    private sealed class Windows1252Fallback(Action onFirstUse) : DecoderFallback
    {
        private Encoding? _encoding;

        public override int MaxCharCount => 3;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Characters(this);

        private string Decode(byte[] bytes)
        {
            if (_encoding is null)
            {
                onFirstUse();
                _encoding = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
            }

            return _encoding.GetString(bytes);
        }

        private sealed class Characters(Windows1252Fallback owner) : DecoderFallbackBuffer
        {
            private string _text = "";
            private int _next;

            public override int Remaining => _text.Length - _next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                (_text, _next) = (owner.Decode(bytesUnknown), 0);
                return true;
            }

            public override char GetNextChar() => Remaining > 0 ? _text[_next++] : '\0';

            public override bool MovePrevious() => _next > 0 && --_next >= 0;
        }
    }

    /// <summary>The bytes already taken from a stream, then the rest of it.</summary>
    private sealed class ResumedStream(ReadOnlyMemory<byte> head, Stream rest) : Stream
    {
        public override bool CanRead => true;

        public override bool CanSeek => false;

        public override bool CanWrite => false;

        public override long Length => throw new NotSupportedException();

        public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

        public override int Read(byte[] buffer, int offset, int count)
        {
            int taken = Math.Min(count, head.Length);
            head.Span[..taken].CopyTo(buffer.AsSpan(offset));
            head = head[taken..];
            return taken > 0 ? taken : rest.Read(buffer, offset, count);
        }

        public override void Flush() => throw new NotSupportedException();

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
    }
}
