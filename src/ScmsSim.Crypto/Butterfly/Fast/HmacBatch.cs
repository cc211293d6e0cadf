using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ScmsSim.Crypto.Kdfs;
using ScmsSim.Crypto.Lanes;

namespace ScmsSim.Crypto.Butterfly.Fast;

/// <summary>HMAC(k, t ‖ "KDF" ‖ 00 ‖ context ‖ 384), for as many t as give 48 bytes, with one input in each lane.</summary>
internal sealed class HmacBatch<T, TWord>(Kdf kdf, LaneHash<T, TWord> hash) : ParallelKdf(kdf)
    where T : unmanaged, IWords<T, TWord>
    where TWord : unmanaged, IBinaryInteger<TWord>
{
    private const int MessageLength = 24;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private protected override void Fill(ReadOnlySpan<ExpansionInput> inputs, Span<byte> output)
    {
        int lanes = LaneHash<T, TWord>.Lanes, word = LaneHash<T, TWord>.WordLength, tagLength = hash.DigestWords * word;
        var hmac = new LaneHmac<T, TWord>(hash, Vectors.Aligned(stackalloc T[LaneHmac<T, TWord>.BufferLength + 1]));
        var key = Vectors.Aligned(stackalloc T[(ExpansionKey.Length / word) + 1]);
        var message = Vectors.Aligned(stackalloc T[(MessageLength / word) + 1]);
        Span<byte> head = [0, 0, 0, 0, (byte)'K', (byte)'D', (byte)'F', 0];
        Span<byte> block = stackalloc byte[16];
        message[(head.Length / word) - 1] = hash.Broadcast(head[^word..]);

        for (int first = 0; first < inputs.Length; first += lanes)
        {
            var group = inputs.Slice(first, Math.Min(lanes, inputs.Length - first));
            if (KeysChange(inputs, first, lanes))
            {
                for (int lane = 0; lane < group.Length; lane++)
                {
                    group[lane].Key.Block.CopyTo(block);
                    hash.Put(block, key, lane);
                }

                hmac.SetKey(key);
            }

            for (int lane = 0; lane < group.Length; lane++)
            {
                Context(group[lane], then: 8 * OutputLength).CopyTo(block);
                hash.Put(block, message[(head.Length / word)..], lane);
            }

            for (int done = 0, t = 1; done < OutputLength; done += tagLength, t++)
            {
                head[3] = (byte)t;
                message[0] = hash.Broadcast(head);
                var tag = hmac.Compute(message);
                for (int lane = 0; lane < group.Length; lane++)
                {
                    hash.Take(tag, lane, output.Slice(((first + lane) * OutputLength) + done, Math.Min(tagLength, OutputLength - done)));
                }
            }
        }
    }
}
