using System.Buffers.Binary;
using System.Numerics;
using Org.BouncyCastle.Crypto.Digests;

namespace ScmsSim.Crypto.Macs;

/// <summary>KMAC (SP 800-185): cSHAKE(bytepad(encode_string(k)) ‖ message ‖ right_encode(L), L, "KMAC", S).</summary>
public sealed class Kmac : Mac
{
    private readonly int _strength;

    private Kmac(int strength) => _strength = strength;

    /// <summary>KMAC128, whose rate is 168 bytes.</summary>
    public static Kmac Kmac128 { get; } = new(128);

    /// <summary>KMAC256, whose rate is 136 bytes.</summary>
    public static Kmac Kmac256 { get; } = new(256);

    /// <inheritdoc/>
    public override string Name => $"kmac{_strength}";

    /// <inheritdoc/>
    public override string Standard => "SP 800-185";

    /// <inheritdoc/>
    public override int TagLength => _strength / 4;

    internal int Rate => 200 - (_strength / 4);

    /// <inheritdoc/>
    public override string OpenSslArguments(int keyLength) => $"KMAC{_strength}";

    /// <inheritdoc/>
    public override KeyedMac WithKey(ReadOnlySpan<byte> key) => WithKey(key, []);

    /// <summary>Does the work that depends on the key and the customization string S alone.</summary>
    public KeyedMac WithKey(ReadOnlySpan<byte> key, ReadOnlySpan<byte> customization)
    {
        // BouncyCastle's KMac absorbs the key again after every tag. Its cSHAKE lets us keep the keyed state.
        var sponge = new CShakeDigest(_strength, "KMAC"u8.ToArray(), customization.ToArray());
        int absorbed = AbsorbLeftEncoded(sponge, Rate) + AbsorbLeftEncoded(sponge, 8L * key.Length) + key.Length;
        sponge.BlockUpdate(key);
        sponge.BlockUpdate(stackalloc byte[(Rate - (absorbed % Rate)) % Rate]);
        return new Keyed(sponge);
    }

    /// <inheritdoc/>
    public override Workload CountWork(int messageLength, int tagLength)
    {
        int absorbing = ((messageLength + Width(8L * tagLength) + 1) / Rate) + 1;
        return new("Keccak permutation", absorbing + ((tagLength - 1) / Rate), ForKeySetup: 2);
    }

    private static int Width(long value) => (BitOperations.Log2((ulong)value) / 8) + 1;

    private static void AbsorbNumber(CShakeDigest sponge, long value)
    {
        Span<byte> bytes = stackalloc byte[sizeof(long)];
        BinaryPrimitives.WriteInt64BigEndian(bytes, value);
        sponge.BlockUpdate(bytes[^Width(value)..]);
    }

    private static int AbsorbLeftEncoded(CShakeDigest sponge, long value)
    {
        sponge.Update((byte)Width(value));
        AbsorbNumber(sponge, value);
        return Width(value) + 1;
    }

    private sealed class Keyed(CShakeDigest keyed) : KeyedMac
    {
        private readonly CShakeDigest _sponge = new(keyed);

        public override void Compute(ReadOnlySpan<byte> message, Span<byte> tag)
        {
            if (tag.IsEmpty)
            {
                throw new ArgumentException("The tag must be at least 1 byte.");
            }

            _sponge.Reset(keyed);
            _sponge.BlockUpdate(message);
            AbsorbNumber(_sponge, 8L * tag.Length);
            _sponge.Update((byte)Width(8L * tag.Length));
            _sponge.Output(tag);
        }
    }
}
