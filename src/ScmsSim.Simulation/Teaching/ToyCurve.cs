namespace ScmsSim.Simulation.Teaching;

internal readonly record struct ToyPoint(int X, int Y)
{
    public override string ToString() => $"({X}, {Y})";
}

/// <summary>One expansion on the toy curve.</summary>
/// <param name="Prime">The modulus of the coordinates.</param>
/// <param name="Multiples">1·G, 2·G and so on: every point but that at infinity.</param>
/// <param name="A">The caterpillar private key.</param>
/// <param name="F">The expansion value.</param>
/// <param name="B">The cocoon private key.</param>
/// <param name="Sum">A + f·G, by the chord rule.</param>
/// <param name="Line">The points of the line through A and f·G.</param>
/// <param name="CarWorking">The car's sums, written out.</param>
/// <param name="RaWorking">The RA's.</param>
internal sealed record ToyItem(
    int Prime,
    IReadOnlyList<ToyPoint> Multiples,
    int A,
    int F,
    int B,
    ToyPoint Sum,
    IReadOnlyList<ToyPoint> Line,
    IReadOnlyList<string> CarWorking,
    IReadOnlyList<string> RaWorking) : Item;

/// <summary>y² = x³ + 2x + 2 mod 17, whose 19 points are the multiples of (5, 1).</summary>
internal static class ToyCurve
{
    public const int Prime = 17, CoefficientA = 2, CoefficientB = 2, Order = 19;
    private const int PrivateKey = 7;
    private static readonly ToyPoint Generator = new(5, 1);
    private static readonly ToyPoint[] Multiples = [.. Walk()];

    /// <summary>The values of f whose line meets three distinct points, so that one picture and one formula fit them all.</summary>
    private static readonly int[] Offsets = [.. Enumerable.Range(1, Order - 1)
        .Where(f => new HashSet<int> { PrivateKey, f, Mod(-PrivateKey - f, Order), 0 }.Count == 4)];

    /// <param name="choice">Any byte. It picks f.</param>
    public static ToyItem Expand(byte choice)
    {
        int f = Offsets[choice % Offsets.Length], b = (PrivateKey + f) % Order;
        ToyPoint start = Multiples[PrivateKey - 1], offset = Multiples[f - 1], sum = Add(start, offset);
        int slope = Slope(start, offset), rise = Mod(offset.Y - start.Y), run = Mod(offset.X - start.X);
        return new(
            Prime,
            Multiples,
            PrivateKey,
            f,
            b,
            sum,
            [.. Enumerable.Range(0, Prime).Select(x => new ToyPoint(x, Mod(start.Y + (slope * (x - start.X)))))],
            [$"a = {PrivateKey} and f = {f}", $"b = {PrivateKey} + {f} mod {Order} = {b}", $"b·G = {b}·G = {Multiples[b - 1]}"],
            [
                $"A = {start} and f·G = {offset}",
                $"slope = ({offset.Y} − {start.Y}) / ({offset.X} − {start.X}) = {slope},",
                $"  since {slope} · {run} mod {Prime} = {rise}",
                $"x = {slope}² − {start.X} − {offset.X} mod {Prime} = {sum.X}",
                $"y = {slope} · ({start.X} − {sum.X}) − {start.Y} mod {Prime} = {sum.Y}",
                $"B = A + f·G = {sum}",
            ]);
    }

    private static IEnumerable<ToyPoint> Walk()
    {
        var point = Generator;
        yield return point;
        while (point != Generator with { Y = Prime - Generator.Y })
        {
            yield return point = Add(point, Generator);
        }
    }

    private static ToyPoint Add(ToyPoint p, ToyPoint q)
    {
        int slope = Slope(p, q), x = Mod((slope * slope) - p.X - q.X);
        return new(x, Mod((slope * (p.X - x)) - p.Y));
    }

    private static int Slope(ToyPoint p, ToyPoint q) =>
        p == q ? Divide((3 * p.X * p.X) + CoefficientA, 2 * p.Y) : Divide(q.Y - p.Y, q.X - p.X);

    private static int Divide(int top, int bottom) => Enumerable.Range(0, Prime).Single(quotient => Mod((quotient * bottom) - top) == 0);

    private static int Mod(int value, int modulus = Prime) => ((value % modulus) + modulus) % modulus;
}
