using Org.BouncyCastle.Utilities;

namespace ScmsSim.Crypto.Curves.Fast;

/// <summary>Inverts every lane of an element with one scalar inversion, and reads lanes out. For one thread at a time.</summary>
internal sealed class LaneInverter<T>(Field<T> field)
    where T : unmanaged, ILanes<T>
{
    private const int Total = 0, Others = 1, Swapped = 2;
    private readonly ElementArray<T> _scratch = new(3);
    private readonly UInt256 _prime = UInt256.From(field.Prime);

    private static int Lanes => ElementArray<T>.Lanes;

    /// <summary>Inverts a tight element in place. Where any lane is zero, it returns false and changes nothing.</summary>
    public bool TryInvert(ref Element<T> value)
    {
        // Lanes swap with ever more distant partners, until each has the product of all, and that of all but itself.
        _scratch[Total] = value;
        _scratch[Others] = field.One;
        for (int distance = 1; distance < Lanes; distance *= 2)
        {
            Span<ulong> total = _scratch.Lane(Total * Lanes), swapped = _scratch.Lane(Swapped * Lanes);
            for (int word = 0; word < Limbs.Count * Lanes; word++)
            {
                swapped[word] = total[word ^ distance];
            }

            field.Multiply(ref _scratch[Others], _scratch[Others], _scratch[Swapped]);
            field.Multiply(ref _scratch[Total], _scratch[Total], _scratch[Swapped]);
        }

        Span<UInt256> products = stackalloc UInt256[Lanes];
        Read(_scratch[Total], products);
        if (products[0].IsZero)
        {
            return false;
        }

        Span<ulong> limbs = stackalloc ulong[Limbs.Count];
        Limbs.Split(UInt256.From(BigIntegers.ModOddInverseVar(field.Prime, products[0].ToBigInteger())), default, limbs, 1);
        for (int k = 0; k < Limbs.Count; k++)
        {
            _scratch[Total][k] = T.Broadcast(limbs[k]);
        }

        field.ToMontgomery(ref _scratch[Total], _scratch[Total]);
        field.Multiply(ref value, _scratch[Total], _scratch[Others]);
        return true;
    }

    /// <summary>The lanes of a loose element as plain integers in 0..p − 1.</summary>
    public void Read(in Element<T> value, Span<UInt256> lanes)
    {
        field.FromMontgomery(ref _scratch[Swapped], value);
        var words = _scratch.Lane(Swapped * Lanes);
        for (int lane = 0; lane < lanes.Length; lane++)
        {
            lanes[lane] = Limbs.Join(words[lane..], Lanes);
            if (lanes[lane].W0 == _prime.W0 && lanes[lane] == _prime)
            {
                lanes[lane] = default;
            }
        }
    }
}
