using System.Buffers;
using System.Buffers.Text;
using System.Text;
using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves;
using ScmsSim.Simulation.Scenarios;
using ScmsSim.Simulation.Scheduling;

namespace ScmsSim.Reports;

/// <summary>
/// Writes <c>--keys</c>. Rows are formatted straight to UTF-8 on the worker threads, since a row through a CSV writer costs
/// a good part of what its key does. Only the name can need quotes, and a valid name holds no quote or line end.
/// </summary>
internal sealed class KeysCsv : IKeySink
{
    private const int LongestRowAfterPrefix = 170;
    private readonly Stream _stream;
    private readonly bool _withPrivateKeys;

    public KeysCsv(Stream stream, Fleet fleet, bool withPrivateKeys)
    {
        (_stream, _withPrivateKeys) = (stream, withPrivateKeys);
        if (fleet.Groups.Any(group => !Ascii.IsValid(group.Name)))
        {
            // Without the mark, Excel reads UTF-8 as its own code page.
            stream.Write(Encoding.UTF8.Preamble);
        }

        stream.Write(withPrivateKeys ? "device,purpose,i,j,publicKey,match,privateKey\n"u8 : "device,purpose,i,j,publicKey,match\n"u8);
    }

    public void Encode(KeyBatch batch, IBufferWriter<byte> buffer)
    {
        foreach (var (owner, purpose, indices, offset) in batch.Series)
        {
            string name = owner.Device.Name, cell = name.AsSpan().ContainsAny(',', ';') ? $"\"{name}\"" : name;
            byte[] prefix = Encoding.UTF8.GetBytes($"{cell},{(purpose == Purpose.Signing ? "signing" : "encryption")},");
            int place = offset;
            foreach (var index in indices)
            {
                var row = buffer.GetSpan(prefix.Length + LongestRowAfterPrefix);
                prefix.CopyTo(row);
                buffer.Advance(prefix.Length + WriteRest(row[prefix.Length..], index, batch, place++));
            }
        }
    }

    public void Write(ReadOnlySpan<byte> encoded) => _stream.Write(encoded);

    private int WriteRest(Span<byte> row, KeyIndex index, KeyBatch batch, int place)
    {
        Span<byte> key = stackalloc byte[Point.CompressedLength];
        int at = WriteNumber(row, index.I);
        at += WriteNumber(row[at..], index.J);
        Convert.TryToHexStringLower(key[..batch.RaKeys[place].Value.WriteCompressed(key)], row[at..], out int written);
        at += written;
        var match = batch.Matches[place] ? ",true"u8 : ",false"u8;
        match.CopyTo(row[at..]);
        at += match.Length;
        if (_withPrivateKeys)
        {
            row[at++] = (byte)',';
            batch.PrivateKeys[place].Value.Reveal(key);
            Convert.TryToHexStringLower(key[..Scalar.Length], row[at..], out written);
            at += written;
        }

        row[at] = (byte)'\n';
        return at + 1;
    }

    private static int WriteNumber(Span<byte> destination, uint value)
    {
        Utf8Formatter.TryFormat(value, destination, out int written);
        destination[written] = (byte)',';
        return written + 1;
    }
}
