namespace ScmsSim.Crypto.Curves;

/// <summary>An integer in 0..n − 1, where n is the order of the <see cref="Curve"/> that made it. It prints nothing.</summary>
public readonly record struct Scalar
{
    /// <summary>The length of an encoded scalar in bytes.</summary>
    public const int Length = UInt256.Length;

    internal readonly UInt256 Value;

    internal Scalar(in UInt256 value) => Value = value;

    /// <summary>Whether this is zero, which is no valid private key.</summary>
    public bool IsZero => Value.IsZero;

    /// <summary>Writes the secret as 32 bytes, big-endian.</summary>
    public void Reveal(Span<byte> destination) => Value.Write(destination);

    /// <summary>Returns the secret as 32 bytes, big-endian.</summary>
    public byte[] Reveal() => Value.ToBytes();

    /// <summary>A placeholder, so that a key cannot reach a log by accident.</summary>
    public override string ToString() => "(secret)";
}
