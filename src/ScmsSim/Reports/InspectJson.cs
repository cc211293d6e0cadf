using System.Buffers;
using System.Text;
using System.Text.Json;
using ScmsSim.Ieee1609;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Reports;

/// <summary>An inspection as JSON. It is written piece by piece, since one payload can be 16 MiB.</summary>
internal sealed class InspectJson(TextWriter output, ArrayBufferWriter<byte> buffer, Utf8JsonWriter json)
{
    private const int PieceLength = 1 << 13;

    public static void Write(TextWriter output, Inspection inspection)
    {
        var buffer = new ArrayBufferWriter<byte>();
        var style = JsonStyle.Options;
        using var json =
            new Utf8JsonWriter(buffer, new() { Encoder = style.Encoder, Indented = style.WriteIndented, NewLine = style.NewLine });
        new InspectJson(output, buffer, json).Write(inspection);
    }

    private void Write(Inspection inspection)
    {
        json.WriteStartObject();
        json.WriteNumber("formatVersion", JsonReport.FormatVersion);
        json.WriteString("kind", inspection.Kind);
        json.WriteNumber("length", inspection.Root.Length);
        if (inspection.HashedId8 is { } id)
        {
            json.WriteString("hashedId8", id.ToString());
        }

        json.WriteString("signature", inspection.Signature);
        json.WriteString("reason", inspection.Verification.Reason);
        if (inspection.PublicKey is var (curve, point))
        {
            json.WriteString("curve", curve);
            json.WriteString("publicKey", point);
        }

        json.WritePropertyName("fields");
        WriteValue(inspection.Root);
        json.WriteEndObject();
        Drain();
        output.WriteLine();
    }

    private void WriteValue(Field field)
    {
        switch (field.Kind)
        {
            case FieldKind.Sequence or FieldKind.Choice:
                json.WriteStartObject();
                foreach (var child in Inspection.DataIn(field))
                {
                    json.WritePropertyName(child.Name);
                    WriteValue(child);
                }

                json.WriteEndObject();
                break;
            case FieldKind.List:
                json.WriteStartArray();
                foreach (var item in Inspection.DataIn(field))
                {
                    WriteValue(item);
                }

                json.WriteEndArray();
                break;
            case FieldKind.Omitted:
                json.WriteRawValue($$"""{ "omittedItems": {{field.Value}} }""");
                break;
            case FieldKind.Number:
                json.WriteNumberValue(decimal.Parse(field.Value, System.Globalization.CultureInfo.InvariantCulture));
                break;
            case FieldKind.Null:
                json.WriteNullValue();
                break;
            case FieldKind.Bytes:
                WriteHex(field.Content.Span);
                break;
            default:
                json.WriteStringValue(field.Value);
                break;
        }

        Drain();
    }

    private void WriteHex(ReadOnlySpan<byte> bytes)
    {
        for (; bytes.Length > PieceLength; bytes = bytes[PieceLength..])
        {
            json.WriteStringValueSegment(Format.Hex(bytes[..PieceLength]), isFinalSegment: false);
            Drain();
        }

        json.WriteStringValueSegment(Format.Hex(bytes), isFinalSegment: true);
    }

    private void Drain()
    {
        json.Flush();
        output.Write(Encoding.UTF8.GetString(buffer.WrittenSpan));
        buffer.ResetWrittenCount();
    }
}
