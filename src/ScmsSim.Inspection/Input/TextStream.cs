using System.Text;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Inspection.Input;

/// <summary>Reads text that may be too long to hold, by the rules of <see cref="TextInput"/>.</summary>
internal static class TextStream
{
    /// <summary>Decodes a stream as it is read. It need not be seekable.</summary>
    public static TextReader Open(Stream stream, string name, Action<string> warn)
    {
        byte[] head = new byte[4];
        Array.Resize(ref head, stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false));
        var (encoding, markLength) = TextInput.Detect(head);
        encoding ??= Encoding.GetEncoding(
            "utf-8", EncoderFallback.ReplacementFallback, new Windows1252Fallback(() => warn(TextInput.Warning(name))));
        return new StreamReader(
            new ResumedStream(head.AsMemory(markLength), stream), encoding, detectEncodingFromByteOrderMarks: false, 1 << 16);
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
                _encoding = TextInput.Windows1252;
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
}
