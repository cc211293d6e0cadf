namespace ScmsSim.Ieee1609.Coer;

/// <summary>One ASN.1 type. The same description reads it, writes it and labels it.</summary>
internal abstract class Codec<T>
{
    private Whole? _whole;

    /// <summary>Whether its label has fields inside it.</summary>
    public virtual bool HasChildren => false;

    public abstract T Read(CoerReader reader);

    public abstract void Write(CoerWriter writer, T value);

    /// <summary>Decodes a whole input. The result keeps a private copy of it.</summary>
    public T Decode(string name, ReadOnlySpan<byte> bytes) =>
        ReadAll(name, new(bytes[..Math.Min(bytes.Length, CoerReader.MaxLength + 1)].ToArray()));

    /// <summary>The same without a copy: the result refers to these bytes, and reuses them when it is encoded or hashed.</summary>
    public T DecodeInPlace(string name, Octets bytes, IEncoded? expected) =>
        ReadAll(name, new(bytes.Memory) { Expected = expected, KeepsSources = true });

    public byte[] Encode(T value) => Written(value, forHashing: false);

    /// <summary>The encoding that IEEE 1609.2 hashes.</summary>
    public byte[] Canonical(T value) => Written(value, forHashing: true);

    public Field Describe(string name, string meaning, T value)
    {
        var holder = new Field(name, 0, null);
        new CoerReader(Encode(value), holder).Read(name, this, meaning);
        return holder.Children[0];
    }

    /// <summary>The same bytes as another C# type.</summary>
    public Codec<TOuter> As<TOuter>(Func<T, TOuter> wrap, Func<TOuter, T> unwrap) => new Mapped<TOuter>(this, wrap, unwrap);

    /// <summary>Adds a constraint, which holds for reading and writing alike. Nothing after a fatal breach can be read.</summary>
    public Codec<T> Where(Func<T, bool> holds, Func<T, string> fault, bool isFatal = false) => new Constrained(this, holds, fault, isFatal);

    /// <summary>The same value as an open type: behind its length.</summary>
    public Codec<T> InOpenType() => new Custom<T>(
        reader => reader.ReadOpen(this),
        (writer, value) =>
        {
            int start = writer.BeginOpen();
            Write(writer, value);
            writer.EndOpen(start);
        },
        HasChildren);

    /// <summary>Adds a note to the label.</summary>
    public Codec<T> Noted(Func<T, string?> note) => Labelling((label, value) => label.Note = note(value));

    /// <summary>Changes the label once the value has been read, if anybody wants labels.</summary>
    public Codec<T> Labelling(Action<Field, T> change) => new Labelled(this, change);

    /// <summary>Gives the form that the value takes when it is hashed: the same object, if it has that form already.</summary>
    public Codec<T> HashedAs(Func<T, T> canonical) => new Hashed(this, canonical);

    /// <summary>Counts towards the limit on nesting.</summary>
    public Codec<T> Nesting() => new Nested(this);

    protected static InvalidOperationException Unwritable(string fault) => new($"The structure cannot be encoded: {fault}");

    private T ReadAll(string name, CoerReader reader)
    {
        if (reader.Remaining > CoerReader.MaxLength)
        {
            var error = new CoerException(CoerReader.MaxLength, "the input is larger than 16 MiB.");
            error.PassesThrough(name);
            throw error;
        }

        return reader.Read(name, _whole ??= new(this), null);
    }

    private byte[] Written(T value, bool forHashing)
    {
        var writer = CoerWriter.Borrow(forHashing);
        Write(writer, value);
        return writer.Finish();
    }

    private sealed class Mapped<TOuter>(Codec<T> inner, Func<T, TOuter> wrap, Func<TOuter, T> unwrap) : Codec<TOuter>
    {
        public override bool HasChildren => inner.HasChildren;

        public override TOuter Read(CoerReader reader) => wrap(inner.Read(reader));

        public override void Write(CoerWriter writer, TOuter value) => inner.Write(writer, unwrap(value));
    }

    private sealed class Constrained(Codec<T> inner, Func<T, bool> holds, Func<T, string> fault, bool isFatal) : Codec<T>
    {
        public override bool HasChildren => inner.HasChildren;

        public override T Read(CoerReader reader)
        {
            int start = reader.Position;
            var value = inner.Read(reader);
            if (holds(value))
            {
                return value;
            }

            if (isFatal)
            {
                throw new CoerException(start, fault(value));
            }

            reader.Refuse(start, fault(value));
            return value;
        }

        public override void Write(CoerWriter writer, T value) =>
            inner.Write(writer, holds(value) ? value : throw Unwritable(fault(value)));
    }

    private sealed class Labelled(Codec<T> inner, Action<Field, T> change) : Codec<T>
    {
        public override bool HasChildren => inner.HasChildren;

        public override T Read(CoerReader reader)
        {
            var value = inner.Read(reader);
            if (reader.Label is { } label)
            {
                change(label, value);
            }

            return value;
        }

        public override void Write(CoerWriter writer, T value) => inner.Write(writer, value);
    }

    private sealed class Hashed(Codec<T> inner, Func<T, T> canonical) : Codec<T>
    {
        public override bool HasChildren => inner.HasChildren;

        public override T Read(CoerReader reader)
        {
            var value = inner.Read(reader);
            if (reader.KeepsSources && !ReferenceEquals(canonical(value), value))
            {
                reader.NoteHashedOtherwise();
            }

            return value;
        }

        public override void Write(CoerWriter writer, T value) => inner.Write(writer, writer.ForHashing ? canonical(value) : value);
    }

    private sealed class Nested(Codec<T> inner) : Codec<T>
    {
        public override bool HasChildren => inner.HasChildren;

        public override T Read(CoerReader reader) => reader.ReadNested(inner);

        public override void Write(CoerWriter writer, T value) => inner.Write(writer, value);
    }

    private sealed class Whole(Codec<T> inner) : Codec<T>
    {
        public override T Read(CoerReader reader) => reader.ReadToEnd(inner);

        public override void Write(CoerWriter writer, T value) => inner.Write(writer, value);
    }
}

internal sealed class Custom<T>(Func<CoerReader, T> read, Action<CoerWriter, T> write, bool hasChildren = false) : Codec<T>
{
    public override bool HasChildren => hasChildren;

    public override T Read(CoerReader reader) => read(reader);

    public override void Write(CoerWriter writer, T value) => write(writer, value);
}
