using System.Runtime.CompilerServices;

namespace ScmsSim.Ieee1609.Coer;

/// <summary>Reads canonical OER (ITU-T X.696) and refuses every other form. It labels what it reads when asked to.</summary>
internal sealed class CoerReader(ReadOnlyMemory<byte> data, Field? label = null)
{
    public const int MaxLength = 16 << 20;

    /// <summary>Messages within messages, which are the only recursion in the modules.</summary>
    public const int MaxNesting = 32;

    /// <summary>A value can take one byte of input and fifty of memory, so the length alone bounds too little.</summary>
    public const int MaxValues = 1 << 20;

    private const int MaxLabels = 50_000;
    private int _end = data.Length;
    private int _values;
    private int _labels;
    private int _nesting;
    private int _hashedOtherwise;

    public int Position { get; private set; }

    public int Remaining => _end - Position;

    /// <summary>The field being read, or null when nobody wants labels.</summary>
    public Field? Label { get; set; } = label;

    /// <summary>A value that the input probably holds.</summary>
    public IEncoded? Expected { get; init; }

    /// <summary>Where to note the defects that reading can get past. Without it, each one throws.</summary>
    public DefectLog? Defects { get; init; }

    /// <summary>Whether extensible sequences keep their <see cref="Source"/>.</summary>
    public bool KeepsSources { get; init; }

    /// <summary>This place, for <see cref="SourceSince"/>.</summary>
    public (int Position, int HashedOtherwise) Mark => (Position, _hashedOtherwise);

    public bool HasEnoughLabels => _labels >= MaxLabels;

    /// <summary>Reads one named value: an item of a list if <paramref name="name"/> is null.</summary>
    public T Read<T>(string? name, Codec<T> codec, string? meaning, bool open = false, int index = 0)
    {
        try
        {
            Reserve(1);
            _values++;
            if (Label is null)
            {
                return open ? ReadOpen(codec) : codec.Read(this);
            }

            return ReadLabelled(new(name ?? ItemName(index), Position, meaning), codec, open);
        }
        catch (CoerException error) when (error.PassesThrough(name ?? ItemName(index)))
        {
            throw;
        }
    }

    /// <summary>Says that the value just read may be hashed in another form than it was sent in.</summary>
    public void NoteHashedOtherwise() => _hashedOtherwise++;

    public Source SourceSince((int Position, int HashedOtherwise) mark) =>
        new(data[mark.Position..Position], IsAsHashed: mark.HashedOtherwise == _hashedOtherwise);

    /// <summary>Refuses a defect that does not hide where the next value starts.</summary>
    public void Refuse(int offset, string reason)
    {
        var defect = new CoerException(offset, reason);
        if (Defects is null || !Defects.TryAdd(defect))
        {
            throw defect;
        }
    }

    /// <summary>Reads a value that must use up the input, or the open type around it.</summary>
    public T ReadToEnd<T>(Codec<T> codec)
    {
        var value = codec.Read(this);
        if (Remaining > 0)
        {
            Refuse(Position, $"trailing data: {Bytes(Remaining)} after its end.");
            Position = _end;
        }

        return value;
    }

    /// <summary>
    /// Steps over the expected value if its bytes come next. No encoding is the start of another, so they can be no other.
    /// </summary>
    public T? SkipExpected<T>()
        where T : class
    {
        if (Expected is not T expected || !data.Span[Position.._end].StartsWith(Expected.Encoding))
        {
            return null;
        }

        Position += Expected.Encoding.Length;
        NoteHashedOtherwise();
        return expected;
    }

    public T ReadNested<T>(Codec<T> codec)
    {
        if (++_nesting > MaxNesting)
        {
            throw new CoerException(Position, $"messages are nested more than {MaxNesting} deep.");
        }

        var value = codec.Read(this);
        _nesting--;
        return value;
    }

    /// <summary>Labels the payload just read as a structure, if it is one. Otherwise the labels stay as they are.</summary>
    public void LabelPayload<T>(int start, string name, Codec<T> codec)
    {
        // The payload's values are not added to this reader's, so that labelling never refuses what decoding accepts.
        var scratch = new Field(name, start, null);
        var inner = new CoerReader(data[..Position], scratch)
        {
            Position = start,
            _values = _values,
            _labels = _labels,
            _nesting = _nesting,
        };
        try
        {
            inner.Read(name, codec, null, open: true);
        }
        catch (CoerException)
        {
            return;
        }

        _labels = inner._labels;
        Label!.Show(FieldKind.Choice, name);
        Label.Add(scratch.Children[0]);
    }

    /// <summary>Labels the bytes from <paramref name="start"/> up to here as part of the encoding.</summary>
    public void Framing(int start, string name, string meaning, string? note = null)
    {
        var field = new Field(name, start, meaning) { Note = note };
        field.Show(FieldKind.Framing, new Octets(data[start..Position]));
        Attach(field);
    }

    public void Attach(Field field)
    {
        field.Encoding = new(data[field.Offset..Position]);
        Label!.Add(field);
        _labels++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reserve(ulong values)
    {
        if (values > (ulong)(MaxValues - _values))
        {
            throw TooMany();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Octets ReadOctets(int count)
    {
        if (count > Remaining)
        {
            throw Truncated(count);
        }

        Position += count;
        return new(data.Slice(Position - count, count));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte ReadByte() => Position < _end ? data.Span[Position++] : throw Truncated(1);

    /// <summary>Reads up to 8 bytes, big-endian.</summary>
    public ulong ReadUnsigned(int count) => count == 1 ? ReadByte() : ToUnsigned(ReadOctets(count));

    public static ulong ToUnsigned(Octets bytes)
    {
        ulong value = 0;
        foreach (byte next in bytes.Span)
        {
            value = (value << 8) | next;
        }

        return value;
    }

    /// <summary>Reads a length determinant, and makes sure that so many bytes follow.</summary>
    public int ReadLength()
    {
        int start = Position;
        ulong length = ReadByte();
        if (length >= 0x80)
        {
            int size = (int)length - 0x80;
            length = size <= sizeof(ulong) ? ReadUnsigned(size) : throw new CoerException(start, $"a length takes {size} bytes.");
            if (length < 0x80 || size != CoerWriter.SizeOf(length))
            {
                Refuse(start, "not canonical: the length is not in its shortest form.");
            }
        }

        return length <= (ulong)Remaining
            ? (int)length
            : throw new CoerException(start, $"the length {length} runs past the end, with {Bytes(Remaining)} left.");
    }

    /// <summary>Reads an integer with no upper bound: a length, then the fewest bytes that hold it.</summary>
    public ulong ReadInteger(bool signed)
    {
        int start = Position, size = ReadLength();
        if (size is 0 or > sizeof(ulong))
        {
            throw new CoerException(start, $"an integer must take 1 to 8 bytes, not {size}.");
        }

        ulong value = ReadUnsigned(size);
        int unused = 64 - (8 * size);
        value = signed ? (ulong)((long)(value << unused) >> unused) : value;
        if (size != (signed ? CoerWriter.SizeOf((long)value) : CoerWriter.SizeOf(value)))
        {
            Refuse(start, "not canonical: the integer is padded.");
        }

        return value;
    }

    public T ReadOpen<T>(Codec<T> codec)
    {
        int start = Position, length = ReadLength(), outerEnd = _end;
        if (Label is not null && codec.HasChildren)
        {
            Framing(start, "(length)", "The number of bytes that follow, so that a reader can skip them.", $"{length}");
        }

        _end = Position + length;
        var value = ReadToEnd(codec);
        _end = outerEnd;
        return value;
    }

    private static string Bytes(int count) => count == 1 ? "1 byte" : $"{count} bytes";

    private static string ItemName(int index) => $"[{index}]";

    private T ReadLabelled<T>(Field field, Codec<T> codec, bool open)
    {
        var parent = Label;
        Label = field;
        Defects?.Enter(field.Name);
        try
        {
            return open ? ReadOpen(codec) : codec.Read(this);
        }
        finally
        {
            // Also after a defect, so that the tree has all that could be read.
            Defects?.Leave();
            Label = parent;
            Attach(field);
        }
    }

    // A message that is built in place costs its method some set-up on every call, even where nothing is thrown.
    private CoerException TooMany() => new(Position, $"the input holds more than {MaxValues} values.");

    private CoerException Truncated(int count) => new(Position, $"truncated: it needs {Bytes(count)}, with {Bytes(Remaining)} left.");
}
