using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Ieee1609.Coer;

/// <summary>Walks the members of one SEQUENCE: reading them, or noting their layout when there is no reader.</summary>
internal sealed class Members<T>
{
    private readonly Layout<T> _layout;
    private readonly CoerReader? _reader;
    private readonly bool _extended;
    private ulong _preamble;
    private ulong _additions;
    private int _additionCount;
    private int _nextAddition;

    public Members(Layout<T> layout, CoerReader? reader)
    {
        (_layout, _reader) = (layout, reader);
        if (reader is null || layout.PreambleBits == 0)
        {
            return;
        }

        int start = reader.Position;
        _preamble = Bitmap.Read(reader, layout.PreambleBits);
        _extended = layout.IsExtensible && NextIsPresent();
        if (reader.Label is not null)
        {
            LabelPresence(start, "(preamble)", layout.Optional, _preamble, _extended ? ["extensions"] : []);
        }
    }

    public static Layout<T> Survey(Func<Members<T>, T> describe, bool isClosed)
    {
        var layout = new Layout<T>(isClosed);
        describe(new(layout, null));
        return layout;
    }

    /// <summary>A version number, which must be <paramref name="only"/>. It has no place in the C# type.</summary>
    public Members<T> Version(byte only, string name = "version")
    {
        if (_reader is null)
        {
            _layout.Root.Add(new VersionMember<T>(name, only));
        }
        else
        {
            _reader.Read(name, Versions.Only[only], "The version of this structure's format.");
        }

        return this;
    }

    public TValue Field<TValue>(string name, Func<T, TValue> get, Codec<TValue> codec, string? meaning = null) =>
        _reader is null ? Note<TValue>(new RequiredMember<T, TValue>(name, get, codec)) : _reader.Read(name, codec, meaning);

    public TValue? Optional<TValue>(string name, Func<T, TValue?> get, Codec<TValue> codec, string? meaning = null)
        where TValue : class =>
        _reader is null ? Note<TValue>(new OptionalClass<T, TValue>(name, get, codec))
        : NextIsPresent() ? _reader.Read(name, codec, meaning) : null;

    public TValue? Optional<TValue>(string name, Func<T, TValue?> get, Codec<TValue> codec, string? meaning = null)
        where TValue : struct =>
        _reader is null ? Note<TValue>(new OptionalStruct<T, TValue>(name, get, codec))
        : NextIsPresent() ? _reader.Read(name, codec, meaning) : null;

    /// <summary>A member with a DEFAULT, which is left out exactly when it has that value.</summary>
    public TValue Default<TValue>(string name, Func<T, TValue> get, Codec<TValue> codec, TValue absent, string? meaning = null)
        where TValue : struct
    {
        if (_reader is null)
        {
            return Note<TValue>(new OptionalStruct<T, TValue>(name, Unless(get, absent), codec));
        }

        return NextIsPresent() ? _reader.Read(name, AllBut(codec, absent), meaning) : absent;
    }

    /// <summary>A member after the extension marker.</summary>
    public TValue? Addition<TValue>(string name, Func<T, TValue?> get, Codec<TValue> codec, string? meaning = null)
        where TValue : class =>
        _reader is null ? Note<TValue>(new OptionalClass<T, TValue>(name, get, codec), addition: true)
        : NextAdditionIsPresent() ? _reader.Read(name, codec, meaning, open: true) : null;

    public TValue? Addition<TValue>(string name, Func<T, TValue?> get, Codec<TValue> codec, string? meaning = null)
        where TValue : struct =>
        _reader is null ? Note<TValue>(new OptionalStruct<T, TValue>(name, get, codec), addition: true)
        : NextAdditionIsPresent() ? _reader.Read(name, codec, meaning, open: true) : null;

    /// <summary>Reads the additions of later editions. Returns what writing needs to give the same bytes again.</summary>
    public UnknownExtensions? Finish()
    {
        if (!_extended)
        {
            return null;
        }

        List<Octets> contents = [];
        ulong present = 0;
        do
        {
            int index = _nextAddition;
            if (NextAdditionIsPresent())
            {
                present |= Bitmap.Bit(index);
                contents.Add(_reader!.Read($"(extension {index})", Primitives.Opaque, "From a later edition, kept as it is."));
            }
        }
        while (_nextAddition < _additionCount);
        return _additionCount == _layout.Additions.Count ? null : new(_additionCount, present, contents);
    }

    // The lambdas stand in methods of their own, since a method allocates its closures even on the paths that skip them.
    private static Func<T, TValue?> Unless<TValue>(Func<T, TValue> get, TValue absent)
        where TValue : struct => value => EqualityComparer<TValue>.Default.Equals(get(value), absent) ? null : get(value);

    private static Codec<TValue> AllBut<TValue>(Codec<TValue> codec, TValue absent)
        where TValue : struct => codec.Where(value => !value.Equals(absent), _ => "not canonical: a default value must be left out.");

    private TValue Note<TValue>(Member<T> member, bool addition = false)
    {
        (addition ? _layout.Additions : _layout.Root).Add(member);
        if (member.IsOptional && !addition)
        {
            _layout.Optional.Add(member);
        }

        return default!;
    }

    private bool NextIsPresent()
    {
        bool present = (_preamble & Bitmap.Bit(0)) != 0;
        _preamble <<= 1;
        return present;
    }

    private bool NextAdditionIsPresent()
    {
        if (_extended && _nextAddition == 0)
        {
            int start = _reader!.Position;
            _additions = Bitmap.ReadWithLength(_reader, out _additionCount);
            if (_reader.Label is not null)
            {
                bool allKnown = _additions << _layout.Additions.Count == 0;
                LabelPresence(start, "(extensions)", _layout.Additions, _additions, allKnown ? [] : ["others"]);
            }
        }

        return (_additions & Bitmap.Bit(_nextAddition++)) != 0;
    }

    private void LabelPresence(int start, string name, List<Member<T>> members, ulong bits, string[] more)
    {
        string[] names = [.. members.Where((_, k) => (bits & Bitmap.Bit(k)) != 0).Select(member => member.Name), .. more];
        _reader!.Framing(
            start,
            name,
            "One bit for each field that may be left out, set when it is present.",
            names.Length == 0 ? "no optional field" : $"with {string.Join(", ", names)}");
    }
}

internal static class Versions
{
    /// <summary>At index v, the type Uint8 (v).</summary>
    public static readonly Codec<byte>[] Only =
    [
        .. Enumerable.Range(0, 4).Select(only => Primitives.Uint8
            .Where(found => found == only, found => $"version {found} is not supported; it must be {only}.", isFatal: true)),
    ];
}
