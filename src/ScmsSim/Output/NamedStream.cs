namespace ScmsSim.Output;

/// <summary>Passes writes on to an unbuffered stream, and names the output and the cause when one fails.</summary>
internal sealed class NamedStream(Stream inner, string name) : WriteOnlyStream
{
    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            inner.Write(buffer);
        }
        catch (Exception error) when (FileErrors.Covers(error))
        {
            throw new IOException($"Cannot write {name}: {FileErrors.Describe(error, "")}", error);
        }
    }
}
