using System.Text;

namespace ScmsSim.Output;

/// <summary>Passes UTF-8 on to a writer as text, wherever the writes cut it.</summary>
internal sealed class Utf8Sink(TextWriter writer) : WriteOnlyStream
{
    private readonly Decoder _decoder = Encoding.UTF8.GetDecoder();
    private readonly char[] _text = new char[1 << 14];

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            _decoder.Convert(buffer, _text, flush: false, out int used, out int length, out _);
            writer.Write(_text, 0, length);
            buffer = buffer[used..];
        }

        writer.Flush();
    }
}
