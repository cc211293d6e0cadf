using System.Runtime.CompilerServices;
using ScmsSim.Crypto.Lanes;

namespace ScmsSim.Crypto.Curves.Fast;

/// <summary>The nonces of RFC 6979, section 3.2, for SHA-256 and a 256-bit n, with one signature in each lane.</summary>
internal static class LaneNonces
{
    private const int Words = 8;

    /// <param name="width">The vectors' width, in lanes of 64 bits.</param>
    /// <param name="n">The curve's order.</param>
    /// <param name="keys">x.</param>
    /// <param name="digests">h1, mod n.</param>
    /// <param name="nonces">k.</param>
    public static void Draw(int width, in UInt256 n, ReadOnlySpan<Scalar> keys, ReadOnlySpan<Scalar> digests, Span<Scalar> nonces)
    {
        switch (width)
        {
            case 8:
                Draw<Words512<uint>>(n, keys, digests, nonces);
                break;
            case 4:
                Draw<Words256<uint>>(n, keys, digests, nonces);
                break;
            case 2:
                Draw<Words128<uint>>(n, keys, digests, nonces);
                break;
            default:
                Draw<OneWord<uint>>(n, keys, digests, nonces);
                break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Draw<T>(in UInt256 n, ReadOnlySpan<Scalar> keys, ReadOnlySpan<Scalar> digests, Span<Scalar> nonces)
        where T : unmanaged, IWords<T, uint>
    {
        int lanes = Sha2<T, uint>.Lanes;
        var sha = new Sha2<T, uint>();
        var hmac = new LaneHmac<T, uint>(sha, Vectors.Aligned(stackalloc T[LaneHmac<T, uint>.BufferLength + 1]));

        // V ‖ a separator ‖ x ‖ h1, padded to two blocks; and V ‖ 00, padded to one. Each length counts the key's block too.
        Span<T> seeded = Vectors.Aligned(stackalloc T[33]), again = Vectors.Aligned(stackalloc T[17]), V = seeded[..Words];
        Span<byte> afterV = stackalloc byte[68], candidate = stackalloc byte[Scalar.Length];
        afterV[65] = 0x80;
        seeded[^1] = T.Broadcast(8 * (64 + 97));
        again[Words] = T.Broadcast(0x00800000);
        again[^1] = T.Broadcast(8 * (64 + 33));
        nonces.Clear();

        for (int first = 0; first < keys.Length; first += lanes)
        {
            var group = nonces.Slice(first, Math.Min(lanes, keys.Length - first));
            for (int lane = 0; lane < group.Length; lane++)
            {
                keys[first + lane].Reveal(afterV[1..]);
                digests[first + lane].Reveal(afterV[33..]);
                sha.Put(afterV, seeded[Words..], lane);
            }

            // Steps b to g. A key of zeros pads to the same block as an empty one.
            V.Fill(T.Broadcast(0x01010101));
            hmac.SetKey([]);
            Update(hmac, seeded, V);
            seeded[Words] ^= T.Broadcast(0x01000000);
            Update(hmac, seeded, V);

            // Step h. A lane keeps its first candidate in 1..n − 1, and idles until all have one.
            while (true)
            {
                hmac.Compute(V).CopyTo(V);
                bool allFound = true;
                for (int lane = 0; lane < group.Length; lane++)
                {
                    sha.Take(V, lane, candidate);
                    var k = UInt256.Read(candidate);
                    group[lane] = group[lane].IsZero && k.IsBelow(n) ? new(k) : group[lane];
                    allFound &= !group[lane].IsZero;
                }

                if (allFound)
                {
                    break;
                }

                V.CopyTo(again);
                Update(hmac, again, V);
            }
        }
    }

    /// <summary>K = HMAC(K, message), and then V = HMAC(K, V).</summary>
    private static void Update<T>(LaneHmac<T, uint> hmac, ReadOnlySpan<T> message, Span<T> V)
        where T : unmanaged, IWords<T, uint>
    {
        hmac.SetKey(hmac.ComputePadded(message));
        hmac.Compute(V).CopyTo(V);
    }
}
