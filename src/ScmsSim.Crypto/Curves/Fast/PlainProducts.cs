using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Org.BouncyCastle.Math;

namespace ScmsSim.Crypto.Curves.Fast;

/// <summary>
/// What <see cref="Products{T}"/> does, as one loop on plain integers, for a single lane. That is how a browser runs the engine, and
/// its interpreter is slow on long methods and on values in structs.
/// </summary>
/// <param name="prime">p.</param>
/// <param name="bias">2p, in limbs that are no smaller than a tight element's.</param>
internal sealed class PlainProducts(BigInteger prime, ulong[] bias)
{
    private const int Top = Limbs.Count - 1;

    private readonly ulong[] _prime = LimbsOf(prime);
    private readonly ulong[] _minusPrime = LimbsOf(Limbs.R.Subtract(prime));
    private readonly ulong _minusInverse = Limbs.MinusInverse(prime);

    /// <summary>A single lane's limbs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<ulong> Words<T>(in Element<T> element)
        where T : unmanaged, ILanes<T> =>
        MemoryMarshal.CreateSpan(ref Unsafe.As<Element<T>, ulong>(ref Unsafe.AsRef(in element)), Limbs.Count);

    /// <summary>r = a·b / R − (c &gt;&gt; shift). An empty c is left out.</summary>
    public void Multiply(Span<ulong> r, ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b, ReadOnlySpan<ulong> c, int shift)
    {
        // As in a vector, a product reads only the low half of each word.
        ulong a0 = (uint)a[0], a1 = (uint)a[1], a2 = (uint)a[2], a3 = (uint)a[3], a4 = (uint)a[4];
        ulong a5 = (uint)a[5], a6 = (uint)a[6], a7 = (uint)a[7], a8 = (uint)a[8];
        ulong[] p = _prime;
        ulong p0 = p[0], p1 = p[1], p2 = p[2], p3 = p[3], p4 = p[4], p5 = p[5], p6 = p[6], p7 = p[7], p8 = p[8];
        ulong t0 = 0, t1 = 0, t2 = 0, t3 = 0, t4 = 0, t5 = 0, t6 = 0, t7 = 0;
        for (int row = 0; row < Limbs.Count; row++)
        {
            ulong word = (uint)b[row], low = t0 + (word * a0);
            ulong m = (low * _minusInverse) & Limbs.Mask;
            t0 = t1 + (word * a1) + (m * p1) + ((low + (m * p0)) >> Limbs.Bits);
            t1 = t2 + (word * a2) + (m * p2);
            t2 = t3 + (word * a3) + (m * p3);
            t3 = t4 + (word * a4) + (m * p4);
            t4 = t5 + (word * a5) + (m * p5);
            t5 = t6 + (word * a6) + (m * p6);
            t6 = t7 + (word * a7) + (m * p7);
            t7 = (word * a8) + (m * p8);
        }

        Finish(r, [t0, t1, t2, t3, t4, t5, t6, t7, 0], c, shift);
    }

    private static ulong[] LimbsOf(BigInteger value)
    {
        ulong[] limbs = new ulong[Limbs.Count];
        for (int k = 0; k < limbs.Length; k++)
        {
            limbs[k] = Limbs.Of(value, k);
        }

        return limbs;
    }

    /// <summary>Adds 8p − c, takes off a multiple of p that leaves the result tight, and carries.</summary>
    private void Finish(Span<ulong> r, ReadOnlySpan<ulong> t, ReadOnlySpan<ulong> c, int shift)
    {
        ulong quotient = c.IsEmpty ? 0 : ((t[Top - 1] >> Limbs.Bits) + (4 * bias[Top]) - (c[Top] >> shift)) / (_prime[Top] + 1);
        ulong sum = 0;
        for (int k = 0; k < Limbs.Count; k++)
        {
            sum = t[k] + (sum >> Limbs.Bits);
            if (!c.IsEmpty)
            {
                sum += (4 * bias[k]) - (c[k] >> shift) + (quotient * _minusPrime[k]);
            }

            r[k] = sum & Limbs.Mask;
        }
    }
}
