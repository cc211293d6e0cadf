namespace ScmsSim.Inspection.Input;

/// <summary>The bytes already taken from a stream, then the rest of it.</summary>
internal sealed class ResumedStream(ReadOnlyMemory<byte> head, Stream rest) : ReadOnlyStream
{
    public override int Read(byte[] buffer, int offset, int count)
    {
        int taken = Math.Min(count, head.Length);
        head.Span[..taken].CopyTo(buffer.AsSpan(offset));
        head = head[taken..];
        return taken > 0 ? taken : rest.Read(buffer, offset, count);
    }
}
