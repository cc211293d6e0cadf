using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Ieee1609.Coer;

/// <summary>What is left of the presence bits of the SEQUENCE that is being read.</summary>
internal struct Presence
{
    public bool IsExtended;
    public ulong Preamble;
    public ulong Additions;
    public int AdditionCount;
    public int NextAddition;
}

/// <summary>
/// Walks the members of one SEQUENCE: reading them, or noting their layout when there is no reader. Its place is kept outside it, so
/// that a copy serves as well, and reading allocates nothing but the value.
/// </summary>
internal readonly ref struct Members<T>
{
    private readonly Layout<T> _layout;
    private readonly CoerReader? _reader;
    private readonly ref Presence _presence;

    public Members(Layout<T> layout, CoerReader? reader, ref Presence presence)
    {
        (_layout, _reader) = (layout, reader);
        _presence = ref presence;
        if (reader is null || layout.PreambleBits == 0)
        {
            return;
        }

        int start = reader.Position;
        _presence.Preamble = Bitmap.Read(reader, layout.PreambleBits);
        _presence.IsExtended = layout.IsExtensible && NextIsPresent();
        if (reader.Label is not null)
        {
            LabelPresence(start, "(preamble)", layout.Optional, _presence.Preamble, _presence.IsExtended ? ["extensions"] : []);
        }
    }

    public static Layout<T> Survey(Func<Members<T>, T> describe, bool isClosed)
    {
        var layout = new Layout<T>(isClosed);
        var presence = default(Presence);
        describe(new(layout, null, ref presence));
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
        if (!_presence.IsExtended)
        {
            return null;
        }

        List<Octets> contents = [];
        ulong present = 0;
        do
        {
            int index = _presence.NextAddition;
            if (NextAdditionIsPresent())
            {
                present |= Bitmap.Bit(index);
                contents.Add(_reader!.Read($"(extension {index})", Primitives.Opaque, "From a later edition, kept as it is."));
            }
        }
        while (_presence.NextAddition < _presence.AdditionCount);
        return _presence.AdditionCount == _layout.Additions.Count ? null : new(_presence.AdditionCount, present, contents);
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
        bool present = (_presence.Preamble & Bitmap.Bit(0)) != 0;
        _presence.Preamble <<= 1;
        return present;
    }

    private bool NextAdditionIsPresent()
    {
        if (_presence.IsExtended && _presence.NextAddition == 0)
        {
            int start = _reader!.Position;
            _presence.Additions = Bitmap.ReadWithLength(_reader, out _presence.AdditionCount);
            if (_reader.Label is not null)
            {
                bool allKnown = _presence.Additions << _layout.Additions.Count == 0;
                LabelPresence(start, "(extensions)", _layout.Additions, _presence.Additions, allKnown ? [] : ["others"]);
            }
        }

        return (_presence.Additions & Bitmap.Bit(_presence.NextAddition++)) != 0;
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
