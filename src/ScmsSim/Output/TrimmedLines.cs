using System.Text;

namespace ScmsSim.Output;

/// <summary>Drops the spaces that padding and wrapping leave at the ends of lines.</summary>
internal sealed class TrimmedLines(TextWriter inner) : TextWriter
{
    private int _spaces;

    public override Encoding Encoding => inner.Encoding;

    public override void Write(char value)
    {
        if (value == ' ')
        {
            _spaces++;
            return;
        }

        for (; _spaces > 0 && value is not ('\r' or '\n'); _spaces--)
        {
            inner.Write(' ');
        }

        _spaces = 0;
        inner.Write(value);
    }

    public override void Flush() => inner.Flush();
}
