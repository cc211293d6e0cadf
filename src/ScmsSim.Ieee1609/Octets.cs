namespace ScmsSim.Ieee1609;

/// <summary>An OCTET STRING, equal by value. It prints only its length, since some fields are secret.</summary>
/// <param name="Memory">The bytes. They are not copied, so the caller must leave them unchanged.</param>
public readonly record struct Octets(ReadOnlyMemory<byte> Memory)
{
    /// <summary>The bytes.</summary>
    public ReadOnlySpan<byte> Span => Memory.Span;

    /// <summary>The number of bytes.</summary>
    public int Length => Memory.Length;

    /// <summary>Wraps an array without copying it.</summary>
    public static implicit operator Octets(byte[] bytes) => new(bytes);

    /// <summary>Whether both hold the same bytes.</summary>
    public bool Equals(Octets other) => Span.SequenceEqual(other.Span);

    /// <inheritdoc/>
    public override int GetHashCode()
    {
        var hash = default(HashCode);
        hash.AddBytes(Span);
        return hash.ToHashCode();
    }

    /// <summary>A copy of the bytes.</summary>
    public byte[] ToArray() => Memory.ToArray();

    /// <summary>The bytes in lower-case hex.</summary>
    public string ToHex() => Convert.ToHexStringLower(Span);

    /// <summary>The length, never the content.</summary>
    public override string ToString() => $"({Length} bytes)";
}
