using System.Runtime.InteropServices;
using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Ieee1609.Coer;

/// <summary>CHOICE: a tag, then the alternative. List them in the module's order, with <see cref="Extensible"/> for "...".</summary>
internal sealed class Choice<T> : Codec<T>
{
    private const int LongTag = 0x3f;
    private readonly List<Alternative> _alternatives = [];
    private int _rootCount = int.MaxValue;
    private Func<int, Octets, T>? _unknown;

    public override bool HasChildren => true;

    /// <summary>An alternative that has a codec of its own. <paramref name="when"/> tells apart those that share a type.</summary>
    public Choice<T> Case<TCase>(string name, Codec<TCase> codec, Func<TCase, bool>? when = null, string? meaning = null)
        where TCase : T
    {
        _alternatives.Add(new Direct<TCase>(name, meaning, when, codec));
        return this;
    }

    /// <summary>An alternative that wraps one value.</summary>
    public Choice<T> Case<TValue, TCase>(
        string name,
        Codec<TValue> codec,
        Func<TValue, TCase> wrap,
        Func<TCase, TValue> unwrap,
        Func<TCase, bool>? when = null,
        string? meaning = null)
        where TCase : T
    {
        _alternatives.Add(new Wrapping<TValue, TCase>(name, meaning, when, codec, wrap, unwrap));
        return this;
    }

    /// <summary>An alternative of type NULL.</summary>
    public Choice<T> Case<TCase>(string name, TCase only)
        where TCase : class, T => Case(name, Primitives.Null, _ => only, _ => true);

    /// <summary>Alternatives that this library does not read. They have no length, so they cannot be skipped either.</summary>
    public Choice<T> Unsupported(params string[] names)
    {
        var refusal = new Custom<T>(reader => throw new CoerException(reader.Position, "it is not supported."), (_, _) => { });
        _alternatives.AddRange(names.Select(name => new Direct<T>(name, null, _ => false, refusal)));
        return this;
    }

    public Choice<T> Extensible(Func<int, Octets, T> unknown)
    {
        (_rootCount, _unknown) = (_alternatives.Count, unknown);
        return this;
    }

    /// <summary>Whether one of the named alternatives holds this value.</summary>
    public bool Knows(T value) => TagOf(value) >= 0;

    public override T Read(CoerReader reader)
    {
        int start = reader.Position, tag = ReadTag(reader);
        var alternative = tag < _alternatives.Count ? _alternatives[tag] : null;
        if (alternative is null && _unknown is null)
        {
            throw new CoerException(start, $"there is no alternative {tag}; the last is {_alternatives.Count - 1}.");
        }

        string name = alternative?.Name ?? $"(alternative {tag})";
        if (reader.Label is { } label)
        {
            label.Show(FieldKind.Choice, name);
            reader.Framing(start, "(tag)", "Says which alternative follows: 80 is the first, 81 the second, and so on.", name);
        }

        return alternative is null
            ? _unknown!(tag, reader.Read(name, Primitives.Opaque, "An alternative from a later edition, kept as it is."))
            : reader.Read(name, alternative, alternative.Meaning ?? reader.Label?.Meaning, open: tag >= _rootCount);
    }

    public override void Write(CoerWriter writer, T value)
    {
        int tag = TagOf(value);
        if (tag < 0)
        {
            var unknown = value as IUnknownAlternative;
            WriteTag(writer, unknown?.Tag >= _alternatives.Count ? unknown.Tag : throw Unwritable($"{value} does not fit here."));
            writer.WriteWithLength(unknown.Content.Span);
            return;
        }

        WriteTag(writer, tag);
        int start = tag >= _rootCount ? writer.BeginOpen() : -1;
        _alternatives[tag].Write(writer, value);
        if (start >= 0)
        {
            writer.EndOpen(start);
        }
    }

    private static int ReadTag(CoerReader reader)
    {
        int start = reader.Position, first = reader.ReadByte(), tag = first & LongTag;
        if (first >> 6 != 2)
        {
            throw new CoerException(start, $"{first:x2} is no tag of a choice, which is 80 to bf.");
        }

        if (tag < LongTag)
        {
            return tag;
        }

        // The long form is base 128, with the top bit set on all digits but the last.
        tag = 0;
        int digit;
        do
        {
            digit = reader.ReadByte();
            tag = tag < 1 << 21 ? (tag << 7) | (digit & 0x7f) : throw new CoerException(start, "the tag is too large.");
        }
        while (digit >= 0x80 && tag > 0);
        return tag >= LongTag ? tag : throw new CoerException(start, "not canonical: the tag is not in its shortest form.");
    }

    private static void WriteTag(CoerWriter writer, int tag)
    {
        writer.WriteByte((byte)(0x80 + Math.Min(tag, LongTag)));
        if (tag < LongTag)
        {
            return;
        }

        for (int shift = int.Log2(tag) / 7 * 7; shift >= 0; shift -= 7)
        {
            writer.WriteByte((byte)(((tag >> shift) & 0x7f) + (shift > 0 ? 0x80 : 0)));
        }
    }

    private int TagOf(T value)
    {
        // Comparing types first is several times quicker than each alternative's generic cast.
        var type = value?.GetType();
        var alternatives = CollectionsMarshal.AsSpan(_alternatives);
        for (int tag = 0; tag < alternatives.Length; tag++)
        {
            var alternative = alternatives[tag];
            if ((alternative.Only is null || ReferenceEquals(alternative.Only, type)) && alternative.Holds(value))
            {
                return tag;
            }
        }

        return -1;
    }

    private abstract class Alternative(string name, string? meaning, Type type) : Codec<T>
    {
        public string Name => name;

        public string? Meaning => meaning;

        /// <summary>The type of all its values, where that has no subtypes.</summary>
        public Type? Only { get; } = type.IsSealed ? type : null;

        /// <summary>Whether it is the one for a value that <see cref="Only"/> has not ruled out.</summary>
        public abstract bool Holds(T value);
    }

    private abstract class Narrowed<TCase>(string name, string? meaning, Func<TCase, bool>? when)
        : Alternative(name, meaning, typeof(TCase))
        where TCase : T
    {
        public sealed override bool Holds(T value) =>
            (when is null && Only is not null) || (value is TCase match && (when is null || when(match)));
    }

    private sealed class Direct<TCase>(string name, string? meaning, Func<TCase, bool>? when, Codec<TCase> inner)
        : Narrowed<TCase>(name, meaning, when)
        where TCase : T
    {
        public override bool HasChildren => inner.HasChildren;

        public override T Read(CoerReader reader) => inner.Read(reader);

        public override void Write(CoerWriter writer, T value) => inner.Write(writer, (TCase)value!);
    }

    private sealed class Wrapping<TValue, TCase>(
        string name, string? meaning, Func<TCase, bool>? when, Codec<TValue> inner, Func<TValue, TCase> wrap, Func<TCase, TValue> unwrap)
        : Narrowed<TCase>(name, meaning, when)
        where TCase : T
    {
        public override bool HasChildren => inner.HasChildren;

        public override T Read(CoerReader reader) => wrap(inner.Read(reader));

        public override void Write(CoerWriter writer, T value) => inner.Write(writer, unwrap((TCase)value!));
    }
}
