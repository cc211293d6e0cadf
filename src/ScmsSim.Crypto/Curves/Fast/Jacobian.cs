using System.Runtime.CompilerServices;

namespace ScmsSim.Crypto.Curves.Fast;

/// <summary>
/// Point formulas that need no inversion, for the hundreds of steps of k·P: a small batch could not share so many. A point is
/// x = X / Z² and y = W / 2Z³, all tight. Any case outside the formulas leaves Z zero for good. For one thread at a time.
/// </summary>
internal sealed class Jacobian<T>(Field<T> field)
    where T : unmanaged, ILanes<T>
{
    private const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization;

    private readonly ElementArray<T> _scratch = new(6);

    /// <summary>From an affine x and y, in place.</summary>
    public void Start(ref Element<T> W, ref Element<T> Z)
    {
        Field<T>.Add(ref W, W, W);
        field.Multiply(ref W, W, field.One);
        Z = field.One;
    }

    /// <summary>Back to an affine x and y, in place, given 1 / Z.</summary>
    public void Finish(ref Element<T> X, ref Element<T> W, in Element<T> inverse)
    {
        ref var power = ref _scratch[0];
        field.Square(ref power, inverse);
        field.Multiply(ref X, X, power);
        field.Multiply(ref power, power, inverse);
        field.Multiply(ref W, W, power);
        field.Multiply(ref W, W, field.Half);
    }

    /// <summary>With α = 3X² + a·Z⁴ and S = X·W²: X′ = α² − 2S, W′ = 2α·(S − X′) − W⁴ and Z′ = W·Z.</summary>
    [MethodImpl(Kernel)]
    public void Double(ref Element<T> X, ref Element<T> W, ref Element<T> Z, int times)
    {
        var scratch = _scratch.Elements;
        ref Element<T> aZ4 = ref scratch[0], alpha = ref scratch[1], S = ref scratch[2], W4 = ref scratch[3], t = ref scratch[4];
        field.Square(ref aZ4, Z);
        field.Square(ref aZ4, aZ4);
        field.Multiply(ref aZ4, aZ4, field.CurveA);
        for (int left = times; left > 0; left--)
        {
            field.Square(ref alpha, X);
            field.Square(ref W4, W);
            TripleAndAdd(ref alpha, aZ4);
            field.Multiply(ref S, X, W4);
            field.Square(ref W4, W4);
            Twice(ref t, S);
            field.Multiply(ref Z, Z, W);
            field.SquareAndSubtract(ref X, alpha, t);
            if (left > 1)
            {
                field.Multiply(ref aZ4, aZ4, W4);
            }

            field.SubtractAndDouble(ref t, S, X);
            field.MultiplyAndSubtract(ref W, alpha, t, W4);
        }
    }

    /// <summary>
    /// Adds a packed point (x, ±y). With H = x·Z² − X, r = 2y·Z³ − W, I = 4H², J = H·I and V = X·I:
    /// X′ = r² − J − 2V, W′ = 2r·(V − X′) − 2W·J and Z′ = 2H·Z.
    /// </summary>
    [MethodImpl(Kernel)]
    public void Add(ref Element<T> X, ref Element<T> W, ref Element<T> Z, in Element<T> packed, T negate)
    {
        var scratch = _scratch.Elements;
        ref Element<T> H = ref scratch[0], r = ref scratch[1], I = ref scratch[2], J = ref scratch[3], V = ref scratch[4];
        ref var t = ref scratch[5];

        // A product reads only the low half of each word, which is x.
        field.Square(ref t, Z);
        field.MultiplyAndSubtract(ref H, t, packed, X);
        field.Multiply(ref t, t, Z);
        field.UnpackTwiceY(ref r, packed, negate);
        field.MultiplyAndSubtract(ref r, t, r, W);

        Field<T>.Add(ref t, H, H);
        field.Square(ref I, t);
        field.Multiply(ref Z, Z, t);
        field.Multiply(ref J, H, I);
        field.Multiply(ref V, X, I);
        Field<T>.Add(ref W, W, W);
        field.Multiply(ref W, J, W);

        TwiceAndAdd(ref t, V, J);
        field.SquareAndSubtract(ref X, r, t);
        field.SubtractAndDouble(ref t, V, X);
        field.MultiplyAndSubtract(ref W, r, t, W);
    }

    /// <summary>a = 3a + b, below 6p, and carried so that it can be squared.</summary>
    [MethodImpl(Kernel)]
    private static void TripleAndAdd(ref Element<T> a, in Element<T> b)
    {
        T mask = T.Broadcast(Limbs.Mask), sum = default;
        for (int k = 0; k < Limbs.Count; k++)
        {
            sum = a[k] + a[k] + a[k] + b[k] + (sum >> Limbs.Bits);
            a[k] = sum & mask;
        }
    }

    /// <summary>2a, in the high halves.</summary>
    [MethodImpl(Kernel)]
    private static void Twice(ref Element<T> r, in Element<T> a)
    {
        for (int k = 0; k < Limbs.Count; k++)
        {
            r[k] = a[k] << 33;
        }
    }

    /// <summary>2a + b, in the high halves.</summary>
    [MethodImpl(Kernel)]
    private static void TwiceAndAdd(ref Element<T> r, in Element<T> a, in Element<T> b)
    {
        for (int k = 0; k < Limbs.Count; k++)
        {
            r[k] = (a[k] + a[k] + b[k]) << 32;
        }
    }
}
