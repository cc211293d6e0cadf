namespace ScmsSim.Ieee1609.Coer;

/// <summary>A value that keeps its encoding.</summary>
internal interface IEncoded
{
    ReadOnlySpan<byte> Encoding { get; }
}

/// <summary>A type whose values recur in message after message, as a signer's certificate does. Each is written and read once.</summary>
internal sealed class Recurring<T>(Codec<T> inner) : Codec<T>
    where T : class, IEncoded
{
    public override bool HasChildren => inner.HasChildren;

    public override T Read(CoerReader reader) => reader.SkipExpected<T>() ?? inner.Read(reader);

    public override void Write(CoerWriter writer, T value)
    {
        if (writer.ForHashing)
        {
            inner.Write(writer, value);
        }
        else
        {
            writer.Write(value.Encoding);
        }
    }
}
