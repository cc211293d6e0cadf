using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ScmsSim.Crypto.Curves;

namespace ScmsSim.Crypto.Butterfly;

/// <summary>The algebra of butterfly keys: (a + f)·G = A + f·G, so each side can do its half alone.</summary>
public static class Expansion
{
    /// <summary>f for a batch: each 48 bytes of a KDF's output, big-endian, mod n.</summary>
    /// <exception cref="ArgumentException">The output is not 48 bytes for each value.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Reduce(this Curve curve, ReadOnlySpan<byte> outputs, Span<ExpansionValue> values)
    {
        const int Length = ExpansionFunction.OutputLength;
        Batch.RequireSameLength(outputs.Length, values.Length * Length);
        var order = curve.Scalars;
        var numbers = MemoryMarshal.Cast<ExpansionValue, UInt256>(values);
        for (int k = 0; k < numbers.Length; k++)
        {
            numbers[k] = order.Reduce384(outputs.Slice(k * Length, Length));
        }
    }

    /// <summary>The device's side: b = a + f.</summary>
    public static CocoonPrivateKey Expand(this Curve curve, in CaterpillarPrivateKey a, in ExpansionValue f) =>
        new(curve.Add(a.Value, f.Value));

    /// <summary>The device's side for a batch: b[k] = a + f[k].</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Expand(this Curve curve, in CaterpillarPrivateKey a, ReadOnlySpan<ExpansionValue> f, Span<CocoonPrivateKey> results)
    {
        Batch.RequireSameLength(f.Length, results.Length);
        var order = curve.Scalars;
        var addend = a.Value.Value;
        var values = MemoryMarshal.Cast<ExpansionValue, UInt256>(f);
        var sums = MemoryMarshal.Cast<CocoonPrivateKey, UInt256>(results);
        for (int k = 0; k < values.Length; k++)
        {
            sums[k] = order.Add(addend, values[k]);
        }
    }

    /// <summary>The RA's side for one key: B = A + f·G.</summary>
    public static CocoonPublicKey Expand(this Curve curve, in CaterpillarPublicKey a, in ExpansionValue f) =>
        new(curve.Add(a.Value, curve.MultiplyBase(f.Value)));

    /// <summary>The RA's side for a batch: B[k] = A[k] + f[k]·G.</summary>
    public static void Expand(
        this ICurveEngine engine, ReadOnlySpan<CaterpillarPublicKey> a, ReadOnlySpan<ExpansionValue> f, Span<CocoonPublicKey> results) =>
        engine.MultiplyBaseAndAdd(
            MemoryMarshal.Cast<ExpansionValue, Scalar>(f),
            MemoryMarshal.Cast<CaterpillarPublicKey, Point>(a),
            MemoryMarshal.Cast<CocoonPublicKey, Point>(results));

    /// <summary>A[k] = a[k]·G.</summary>
    public static void DerivePublicKeys(
        this ICurveEngine engine, ReadOnlySpan<CaterpillarPrivateKey> a, Span<CaterpillarPublicKey> results) =>
        engine.MultiplyBase(MemoryMarshal.Cast<CaterpillarPrivateKey, Scalar>(a), MemoryMarshal.Cast<CaterpillarPublicKey, Point>(results));

    /// <summary>B[k] = b[k]·G.</summary>
    public static void DerivePublicKeys(this ICurveEngine engine, ReadOnlySpan<CocoonPrivateKey> b, Span<CocoonPublicKey> results) =>
        engine.MultiplyBase(MemoryMarshal.Cast<CocoonPrivateKey, Scalar>(b), MemoryMarshal.Cast<CocoonPublicKey, Point>(results));
}
