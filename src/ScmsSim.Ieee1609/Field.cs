namespace ScmsSim.Ieee1609;

/// <summary>What a <see cref="Field"/> holds, and so how to read its value and children.</summary>
public enum FieldKind
{
    /// <summary>Named members. The value is empty.</summary>
    Sequence,

    /// <summary>One alternative, or the one structure inside a payload. The value is its name.</summary>
    Choice,

    /// <summary>Items named [0], [1] and so on. The value is their number.</summary>
    List,

    /// <summary>An integer. The value is decimal.</summary>
    Number,

    /// <summary>Bytes. The value is lower-case hex.</summary>
    Bytes,

    /// <summary>The name of an enumerated value, or a string as its sender wrote it, control characters included.</summary>
    Text,

    /// <summary>NULL: only its presence counts. The value is empty.</summary>
    Null,

    /// <summary>A preamble, tag, count or length, which belongs to the encoding rather than the data. The value is hex.</summary>
    Framing,

    /// <summary>The rest of a list, left unlabelled because the tree already has 50,000 fields. The value counts them.</summary>
    Omitted,
}

/// <summary>
/// A labelled range of an encoding. The children of a field cover it exactly and in order, so the leaves cover every byte.
/// A leaf includes its own length prefix, and a NULL may have no bytes at all.
/// </summary>
public sealed class Field
{
    private List<Field>? _children;
    private string? _text;

    internal Field(string name, int offset, string? meaning) => (Name, Offset, Meaning) = (name, offset, meaning);

    /// <summary>The name in the ASN.1 module. Names in brackets, such as <c>(tag)</c>, are not in the module.</summary>
    public string Name { get; }

    /// <summary>What the field holds.</summary>
    public FieldKind Kind { get; private set; }

    /// <summary>Where it starts, in bytes from the start of the outermost structure.</summary>
    public int Offset { get; }

    /// <summary>Its length in bytes.</summary>
    public int Length => Encoding.Length;

    /// <summary>All its bytes.</summary>
    public Octets Encoding { get; internal set; }

    /// <summary>Its value, in the form that <see cref="Kind"/> gives.</summary>
    public string Value => _text ?? Content.ToHex();

    /// <summary>The bytes that a hex <see cref="Value"/> spells, for values too long to hold as text. Otherwise empty.</summary>
    public Octets Content { get; private set; }

    /// <summary>How to read this value, where that helps: a time's date, a PSID's name, a preamble's fields.</summary>
    public string? Note { get; internal set; }

    /// <summary>One plain sentence on what the field is for. Every field of a pseudonym certificate has one.</summary>
    public string? Meaning { get; }

    /// <summary>The fields inside it.</summary>
    public IReadOnlyList<Field> Children => _children ?? [];

    /// <summary>The fields without children, in the order of their bytes.</summary>
    public IEnumerable<Field> Leaves() => Children.Count == 0 ? [this] : Children.SelectMany(child => child.Leaves());

    internal void Show(FieldKind kind, string text) => (Kind, _text, Content) = (kind, text, default);

    internal void Show(FieldKind kind, Octets content) => (Kind, _text, Content) = (kind, null, content);

    internal void Add(Field child) => (_children ??= []).Add(child);
}
