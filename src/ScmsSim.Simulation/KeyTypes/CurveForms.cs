using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves;

namespace ScmsSim.Simulation.KeyTypes;

internal sealed record CaterpillarScalar(Scalar Value) : PrivateCaterpillar;

internal sealed record CaterpillarPoint(Point Value) : PublicCaterpillar;

internal sealed class ExpansionScalars(KdfOutput source, ReadOnlyMemory<ExpansionValue> values) : ExpansionValues(source)
{
    public ReadOnlySpan<ExpansionValue> Values => values.Span;
}

internal sealed class CocoonScalars(ReadOnlyMemory<CocoonPrivateKey> keys) : CocoonPrivateKeys
{
    public ReadOnlySpan<CocoonPrivateKey> Keys => keys.Span;

    public override int LongestEncoding => Scalar.Length;

    public override int Reveal(int place, Span<byte> destination)
    {
        Keys[place].Value.Reveal(destination);
        return Scalar.Length;
    }
}

internal sealed class CocoonPoints(ReadOnlyMemory<CocoonPublicKey> keys) : CocoonPublicKeys
{
    public ReadOnlySpan<CocoonPublicKey> Keys => keys.Span;

    public override int Count => keys.Length;

    public override int LongestEncoding => Point.CompressedLength;

    public override int Encode(int place, Span<byte> destination) => Keys[place].Value.WriteCompressed(destination);

    public override bool IsZero(int place) => Keys[place].Value.IsInfinity;

    public override bool IsSame(int place, CocoonPublicKeys other) => Keys[place] == other.OnCurve()[place];
}

/// <summary>The numbers and points themselves, for code that works on curves alone, such as the certificates'.</summary>
internal static class CurveForms
{
    public static Scalar OnCurve(this PrivateCaterpillar a) => ((CaterpillarScalar)a).Value;

    public static Point OnCurve(this PublicCaterpillar A) => ((CaterpillarPoint)A).Value;

    public static ReadOnlySpan<ExpansionValue> OnCurve(this ExpansionValues f) => ((ExpansionScalars)f).Values;

    public static ReadOnlySpan<CocoonPrivateKey> OnCurve(this CocoonPrivateKeys b) => ((CocoonScalars)b).Keys;

    public static ReadOnlySpan<CocoonPublicKey> OnCurve(this CocoonPublicKeys B) => ((CocoonPoints)B).Keys;
}
