namespace ScmsSim.Ieee1609.Structures;

/// <summary>A place, in tenths of a microdegree. 900000001 and 1800000001 stand for unknown.</summary>
public readonly record struct TwoDLocation(int Latitude, int Longitude);

/// <summary>A place, in tenths of a microdegree, and its height in decimetres above −409.6 m.</summary>
public readonly record struct ThreeDLocation(int Latitude, int Longitude, ushort Elevation);

/// <summary>The area between two parallels and two meridians.</summary>
public readonly record struct RectangularRegion(TwoDLocation NorthWest, TwoDLocation SouthEast);

/// <summary>Where a certificate is valid.</summary>
public abstract record GeographicRegion
{
    /// <summary>A circle, with its radius in metres.</summary>
    public sealed record Circle(TwoDLocation Center, ushort Radius) : GeographicRegion;

    /// <summary>The union of some rectangles.</summary>
    public sealed record Rectangles(IReadOnlyList<RectangularRegion> Regions) : GeographicRegion;

    /// <summary>A polygon of three or more corners.</summary>
    public sealed record Polygon(IReadOnlyList<TwoDLocation> Corners) : GeographicRegion;

    /// <summary>Countries, or parts of them.</summary>
    public sealed record Identified(IReadOnlyList<IdentifiedRegion> Regions) : GeographicRegion;

    /// <inheritdoc cref="IUnknownAlternative"/>
    public sealed record Unknown(int Tag, Octets Content) : GeographicRegion, IUnknownAlternative;
}

/// <summary>A country by its UN code, such as 840 for the US, or parts of one.</summary>
public abstract record IdentifiedRegion
{
    /// <summary>A whole country.</summary>
    public sealed record CountryOnly(ushort Country) : IdentifiedRegion;

    /// <summary>Top-level regions of a country, such as states.</summary>
    public sealed record CountryAndRegions(ushort Country, IReadOnlyList<byte> Regions) : IdentifiedRegion;

    /// <summary>Second-level regions of a country, such as counties.</summary>
    public sealed record CountryAndSubregions(ushort Country, IReadOnlyList<RegionAndSubregions> Regions) : IdentifiedRegion;

    /// <inheritdoc cref="IUnknownAlternative"/>
    public sealed record Unknown(int Tag, Octets Content) : IdentifiedRegion, IUnknownAlternative;
}

/// <summary>Parts of one top-level region.</summary>
public sealed record RegionAndSubregions(byte Region, IReadOnlyList<ushort> Subregions);
