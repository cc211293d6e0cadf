using ScmsSim.Ieee1609.Coer;

namespace ScmsSim.Ieee1609.Structures;

/// <summary>A SEQUENCE to which later editions of the standard may add members.</summary>
public abstract record ExtensibleSequence
{
    /// <summary>A value with no extensions.</summary>
    protected ExtensibleSequence()
    {
    }

    /// <summary>A copy, which <c>with</c> is about to change. It therefore forgets the bytes that the original was read from.</summary>
    protected ExtensibleSequence(ExtensibleSequence original) => Extensions = original.Extensions;

    /// <summary>What a sender of another edition added, or null. It is kept so that the bytes and hashes stay the same.</summary>
    public UnknownExtensions? Extensions { get; internal set; }

    internal Source Source { get; set; }
}

/// <summary>The extension additions of a SEQUENCE that this library has no type for.</summary>
public sealed class UnknownExtensions
{
    internal UnknownExtensions(int bitmapLength, ulong presence, IReadOnlyList<Octets> contents) =>
        (BitmapLength, Presence, Contents) = (bitmapLength, presence, contents);

    /// <summary>How many additions the sender's edition defines, present or not.</summary>
    public int BitmapLength { get; }

    /// <summary>The encodings of the unknown additions that are present, in order.</summary>
    public IReadOnlyList<Octets> Contents { get; }

    internal ulong Presence { get; }
}

/// <summary>An alternative that a later edition added to a CHOICE. It is kept so that the bytes and hashes stay the same.</summary>
public interface IUnknownAlternative
{
    /// <summary>Its position in the CHOICE, from 0.</summary>
    int Tag { get; }

    /// <summary>Its encoding.</summary>
    Octets Content { get; }
}
