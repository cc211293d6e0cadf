using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.Unicode;

namespace ScmsSim.Ieee1609.Coer;

/// <summary>The types built into ASN.1.</summary>
internal static class Primitives
{
    public static readonly Codec<byte> Uint8 = new FixedInteger<byte>();
    public static readonly Codec<ushort> Uint16 = new FixedInteger<ushort>();
    public static readonly Codec<uint> Uint32 = new FixedInteger<uint>();
    public static readonly Codec<ulong> Uint64 = new FixedInteger<ulong>();
    public static readonly Codec<int> Sint32 = new FixedInteger<int>();

    /// <summary>INTEGER (0..MAX), up to 64 bits.</summary>
    public static readonly Codec<ulong> Natural = new Custom<ulong>(
        reader => Number(reader, reader.ReadInteger(signed: false)),
        (writer, value) => writer.WriteInteger(value, CoerWriter.SizeOf(value)));

    /// <summary>INTEGER, up to 64 bits.</summary>
    public static readonly Codec<long> Integer = new Custom<long>(
        reader => Number(reader, (long)reader.ReadInteger(signed: true)),
        (writer, value) => writer.WriteInteger((ulong)value, CoerWriter.SizeOf(value)));

    /// <summary>NULL, which reads as true: it is there.</summary>
    public static readonly Codec<bool> Null = new Custom<bool>(
        reader =>
        {
            reader.Label?.Show(FieldKind.Null, "");
            return true;
        },
        (_, _) => { });

    /// <summary>An OCTET STRING of any length, and so also an open type whose content is not decoded.</summary>
    public static readonly Codec<Octets> Opaque = new Custom<Octets>(
        reader => Bytes(reader, reader.ReadLength()),
        (writer, value) => writer.WriteWithLength(value.Span));

    /// <summary>A flag as the value of a NULL OPTIONAL.</summary>
    public static bool? Present(bool flag) => flag ? true : null;

    public static Codec<Octets> OctetString(int length) => new FixedOctets(length);

    public static Codec<Octets> OctetString(int min, int max) =>
        Opaque.Where(value => value.Length >= min && value.Length <= max, value => SizeFault(min, max, value.Length));

    /// <summary>A short OCTET STRING that serves as an id, held as a big-endian number.</summary>
    public static Codec<ulong> Identifier(int length) => new FixedId(length);

    public static Codec<string> Utf8String(int maxCharacters) => Shown(
        OctetString(0, 4 * maxCharacters)
            .Where(bytes => Utf8.IsValid(bytes.Span), _ => "the text is not UTF-8.")
            .As(bytes => Encoding.UTF8.GetString(bytes.Span), text => Encoding.UTF8.GetBytes(text))
            .Where(text => text.EnumerateRunes().Count() <= maxCharacters, _ => $"the text has over {maxCharacters} characters."),
        text => text);

    /// <summary>An extensible ENUMERATED. A value that has no name is kept as its number.</summary>
    public static Codec<T> Enumerated<T>(Func<byte, T> wrap, Func<T, byte> unwrap)
        where T : struct, Enum => Shown(
            Uint8.Where(value => value < 0x80, _ => "enumerated values in the long form are not supported.", isFatal: true)
                .As(wrap, unwrap),
            value => NameOf(value));

    /// <summary>A BIT STRING (SIZE (8)), whose bit 0 is 0x80.</summary>
    public static Codec<T> Bits<T>(Func<byte, T> wrap, Func<T, byte> unwrap)
        where T : struct, Enum => Identifier(1).As(value => wrap((byte)value), value => unwrap(value)).Noted(value =>
            string.Join(", ", Enum.GetValues<T>().Where(bit => unwrap(bit) != 0 && value.HasFlag(bit)).Select(NameOf)) is [_, ..] set
                ? set
                : null);

    public static Codec<IReadOnlyList<T>> ListOf<T>(Codec<T> item, int min = 0)
    {
        Codec<IReadOnlyList<T>> list = new SequenceOf<T>(item);
        return min == 0
            ? list
            : list.Where(items => items.Count >= min, items => $"it needs {min} or more items, not {items.Count}.");
    }

    /// <summary>An enumerated value as the modules spell it: the C# name with a small first letter.</summary>
    public static string NameOf<T>(T value)
        where T : struct, Enum => System.Text.Json.JsonNamingPolicy.CamelCase.ConvertName(value.ToString());

    private static Codec<T> Shown<T>(Codec<T> codec, Func<T, string> text) =>
        codec.Labelling((label, value) => label.Show(FieldKind.Text, text(value)));

    private static T Number<T>(CoerReader reader, T value)
        where T : IBinaryInteger<T>
    {
        reader.Label?.Show(FieldKind.Number, value.ToString(null, CultureInfo.InvariantCulture));
        return value;
    }

    private static Octets Bytes(CoerReader reader, int length)
    {
        var value = reader.ReadOctets(length);
        reader.Label?.Show(FieldKind.Bytes, value);
        return value;
    }

    private static string SizeFault(int min, int max, int length) =>
        $"it must be {(min == max ? $"{min}" : $"{min} to {max}")} bytes, not {length}.";

    // Nearly every field ends in one of these three, so they are classes and not pairs of delegates.
    private sealed class FixedInteger<T> : Codec<T>
        where T : IBinaryInteger<T>
    {
        public override T Read(CoerReader reader) => Number(reader, T.CreateTruncating(reader.ReadUnsigned(T.Zero.GetByteCount())));

        public override void Write(CoerWriter writer, T value) => writer.WriteUnsigned(ulong.CreateTruncating(value), value.GetByteCount());
    }

    private sealed class FixedOctets(int length) : Codec<Octets>
    {
        public override Octets Read(CoerReader reader) => Bytes(reader, length);

        public override void Write(CoerWriter writer, Octets value) =>
            writer.Write(value.Length == length ? value.Span : throw Unwritable(SizeFault(length, length, value.Length)));
    }

    private sealed class FixedId(int length) : Codec<ulong>
    {
        public override ulong Read(CoerReader reader) => CoerReader.ToUnsigned(Bytes(reader, length));

        public override void Write(CoerWriter writer, ulong value) => writer.WriteUnsigned(value, length);
    }
}
