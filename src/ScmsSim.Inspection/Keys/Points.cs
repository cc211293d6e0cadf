using ScmsSim.Crypto.Curves;

namespace ScmsSim.Inspection.Keys;

/// <summary>Reads points that may be wrong, or on another curve.</summary>
internal static class Points
{
    /// <summary>Turns the tag that IEEE 1609.2 puts before a point, 82, 83 or 84, into the 02, 03 or 04 of SEC 1.</summary>
    public static byte AsSec1Form(byte first) => first is >= 0x82 and <= 0x84 ? (byte)(first - 0x80) : first;

    /// <summary>The point that these bytes encode, or null where the curve has none.</summary>
    public static Point? On(Curve curve, ReadOnlySpan<byte> encoded)
    {
        try
        {
            return curve.ParsePoint(encoded);
        }
        catch (ArgumentException)
        {
            return null;
        }
    }
}
