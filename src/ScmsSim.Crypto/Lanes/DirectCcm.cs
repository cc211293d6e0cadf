using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ScmsSim.Crypto.Lanes;

/// <summary>
/// CCM (SP 800-38C) on the processor's AES, for a 12-byte nonce, a 16-byte tag and no associated data. A certificate takes ten short
/// packets under mostly fresh keys, and the libraries spend far longer setting up than encrypting: BouncyCastle takes 4 to 6 times
/// as long, which is 5 µs more for a certificate, and .NET 9 to 22 times. The benchmarks' <c>by-hand</c> measures it.
/// </summary>
internal static class DirectCcm
{
    /// <summary>The nonce leaves three bytes for the length.</summary>
    public const int LongestMessage = (1 << 24) - 1;

    private const int Block = 16;

    /// <summary>The flags of a counter block say that a length takes 3 bytes. The MAC's first block adds the tag's length.</summary>
    private const byte CounterFlags = 3 - 1, MacFlags = ((Block - 2) / 2 << 3) | CounterFlags;

    /// <summary>Encrypts or decrypts, and returns the tag that belongs to the plaintext.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector128<byte> Run(
        bool encrypt, ReadOnlySpan<byte> key, ReadOnlySpan<byte> nonce, ReadOnlySpan<byte> input, Span<byte> output)
    {
        var aes = default(AesRounds);
        aes.SetKey(Vector128.Create(key));
        Span<byte> block = stackalloc byte[Block];
        nonce.CopyTo(block[1..]);
        var withNonce = Vector128.Create<byte>(block);

        var mac = aes.Encrypt(Numbered(withNonce, MacFlags, input.Length));
        for (int done = 0; done < input.Length; done += Block)
        {
            int length = Math.Min(Block, input.Length - done);
            var inPart = Vector128.LessThan(Vector128<byte>.Indices, Vector128.Create((byte)length));
            input.Slice(done, length).CopyTo(block);
            var given = Vector128.Create<byte>(block);
            var result = given ^ aes.Encrypt(Numbered(withNonce, CounterFlags, (done / Block) + 1));
            result.CopyTo(block);
            block[..length].CopyTo(output[done..]);

            // The MAC takes the plaintext, with its last block padded by zeros.
            mac = aes.Encrypt(mac ^ ((encrypt ? given : result) & inPart));
        }

        return mac ^ aes.Encrypt(Numbered(withNonce, CounterFlags, 0));
    }

    /// <summary>flags ‖ nonce ‖ a number in three bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Numbered(Vector128<byte> withNonce, byte flags, int number) =>
        withNonce | Vector128.Create(flags, BinaryPrimitives.ReverseEndianness((ulong)number)).AsByte();
}
