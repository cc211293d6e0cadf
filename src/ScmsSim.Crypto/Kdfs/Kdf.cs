namespace ScmsSim.Crypto.Kdfs;

/// <summary>A key derivation function. Instances hold no key and may be shared between threads.</summary>
public abstract class Kdf
{
    /// <summary>The name that commands and scenarios use, such as <c>ieee</c>.</summary>
    public abstract string Name { get; }

    /// <summary>The document that defines it, or null where none does.</summary>
    public abstract string? Standard { get; }

    /// <summary>What it is built on, such as "AES-128".</summary>
    public abstract string Primitive { get; }

    /// <summary>Whether devices that follow IEEE 1609.2.1 derive the same keys.</summary>
    public virtual bool IsInteroperable => false;

    /// <summary>The first four bytes of the context of an encryption key. Those of a signing key are zero.</summary>
    public virtual uint EncryptionPrefix => 0xffffffff;

    /// <summary>Does the work that depends on the key alone.</summary>
    /// <exception cref="ArgumentException">The algorithm takes no key of this length.</exception>
    public abstract KeyedKdf WithKey(ReadOnlySpan<byte> key);

    /// <summary>Counts the work for a context and an output of the given lengths in bytes.</summary>
    public abstract Workload CountWork(int contextLength, int outputLength);

    /// <summary>Derives <paramref name="outputLength"/> bytes and shows each block. The result reveals the key.</summary>
    /// <param name="key">The key.</param>
    /// <param name="context">The context, in labelled parts.</param>
    /// <param name="outputLength">The length to derive, in bytes.</param>
    public abstract IReadOnlyList<KdfBlock> Describe(ReadOnlySpan<byte> key, IReadOnlyList<KdfField> context, int outputLength);
}

/// <summary>A KDF of SP 800-108r1, which takes a label beside the context.</summary>
public abstract class LabelledKdf : Kdf
{
    /// <summary>The label used for butterfly keys: "KDF" in ASCII.</summary>
    public static ReadOnlySpan<byte> DefaultLabel => "KDF"u8;

    /// <inheritdoc/>
    public sealed override KeyedKdf WithKey(ReadOnlySpan<byte> key) => WithKey(key, DefaultLabel);

    /// <summary>Does the work that depends on the key and the label alone.</summary>
    /// <exception cref="ArgumentException">The algorithm takes no key of this length.</exception>
    public abstract KeyedKdf WithKey(ReadOnlySpan<byte> key, ReadOnlySpan<byte> label);
}

/// <summary>A KDF with its key set up. Not safe for use by two threads at once.</summary>
public abstract class KeyedKdf
{
    /// <summary>Fills <paramref name="output"/> with the bytes derived for <paramref name="context"/>.</summary>
    /// <exception cref="ArgumentException">The algorithm takes no context, or gives no output, of this length.</exception>
    public abstract void Derive(ReadOnlySpan<byte> context, Span<byte> output);
}
