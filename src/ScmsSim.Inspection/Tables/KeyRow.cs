using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves;

namespace ScmsSim.Inspection.Tables;

[Flags]
internal enum KeyColumns : byte
{
    None = 0,
    PublicKey = 1,
    PrivateKey = 2,
}

/// <summary>A row of a key table. Its keys stay bytes: a wrong one need not be on the curve, and must still be compared.</summary>
internal struct KeyRow
{
    public long Line;
    public KeyIndex Index;

    /// <summary>The keys that the row has.</summary>
    public KeyColumns Columns;
    public byte PointLength;
    public PointBuffer Point;
    public ScalarBuffer PrivateKey;

    /// <summary>The point as SEC 1 encodes it: 1, 33 or 65 bytes.</summary>
    [UnscopedRef]
    public readonly ReadOnlySpan<byte> PublicKey => ((ReadOnlySpan<byte>)Point)[..PointLength];

    [InlineArray(1 + (2 * Scalar.Length))]
    internal struct PointBuffer
    {
        private byte _first;
    }

    [InlineArray(Scalar.Length)]
    internal struct ScalarBuffer
    {
        private byte _first;
    }
}
