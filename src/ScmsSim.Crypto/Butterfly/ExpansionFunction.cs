using System.Buffers.Binary;
using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Kdfs;

namespace ScmsSim.Crypto.Butterfly;

/// <summary>
/// f(i, j) for one expansion key and purpose: 48 bytes of KDF(k, prefix ‖ i ‖ j), big-endian, mod n.
/// Not safe for use by two threads at once.
/// </summary>
/// <param name="curve">The curve whose order is n.</param>
/// <param name="kdf">The KDF.</param>
/// <param name="key">The expansion key k.</param>
/// <param name="purpose">Selects the prefix.</param>
public sealed class ExpansionFunction(Curve curve, Kdf kdf, ExpansionKey key, Purpose purpose)
{
    /// <summary>The length of the KDF's context in bytes.</summary>
    public const int ContextLength = 12;

    /// <summary>The length of the KDF's output in bytes: 128 bits more than n, so that f has no measurable bias.</summary>
    public const int OutputLength = 48;

    private readonly KeyedKdf _keyed = kdf.WithKey(key.Reveal());
    private readonly uint _prefix = Prefix(kdf, purpose);

    /// <summary>The KDF's context for a key, in labelled parts.</summary>
    public static IReadOnlyList<KdfField> DescribeContext(Kdf kdf, Purpose purpose, KeyIndex index) =>
    [
        KdfField.OfNumber("prefix", "Keeps signing keys and encryption keys apart.", Prefix(kdf, purpose)),
        KdfField.OfNumber("i", "The period in which the key is used.", index.I),
        KdfField.OfNumber("j", "The key's number within that period.", index.J),
    ];

    /// <summary>The KDF's 48 bytes, before the reduction.</summary>
    public byte[] Derive(KeyIndex index)
    {
        byte[] output = new byte[OutputLength];
        Derive(index, output);
        return output;
    }

    /// <summary>The expansion value f.</summary>
    public ExpansionValue Evaluate(KeyIndex index)
    {
        Span<byte> output = stackalloc byte[OutputLength];
        Derive(index, output);
        return new(curve.Reduce(output));
    }

    internal void Derive(KeyIndex index, Span<byte> output)
    {
        Span<byte> context = stackalloc byte[ContextLength];
        BinaryPrimitives.WriteUInt64BigEndian(context, ((ulong)_prefix << 32) | index.I);
        BinaryPrimitives.WriteUInt32BigEndian(context[8..], index.J);
        _keyed.Derive(context, output);
    }

    private static uint Prefix(Kdf kdf, Purpose purpose) => purpose == Purpose.Signing ? 0 : kdf.EncryptionPrefix;
}
