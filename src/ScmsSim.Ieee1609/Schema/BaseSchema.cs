using System.Globalization;
using ScmsSim.Crypto.Schemes;
using ScmsSim.Ieee1609.Coer;
using ScmsSim.Ieee1609.Structures;
using static ScmsSim.Ieee1609.Coer.Primitives;

namespace ScmsSim.Ieee1609.Schema;

/// <summary>The ids, times and places of the module Ieee1609Dot2BaseTypes.</summary>
internal static class BaseSchema
{
    public static readonly Codec<HashedId8> Id8 = Identifier(8).As(value => new HashedId8(value), id => id.Value);
    public static readonly Codec<HashedId3> Id3 = Identifier(3).As(value => new HashedId3(new(value)), id => id.Value);
    public static readonly Codec<ushort> LaId = Identifier(2).As(value => (ushort)value, id => id);
    public static readonly Codec<Octets> Bytes16 = OctetString(16);
    public static readonly Codec<Octets> Bytes32 = OctetString(32);
    public static readonly Codec<ulong> Application = Natural.Noted(Psid.NameOf);
    public static readonly Codec<HashAlgorithm> Hash = Enumerated(value => (HashAlgorithm)value, value => (byte)value);
    public static readonly Codec<SymmAlgorithm> Cipher = Enumerated(value => (SymmAlgorithm)value, value => (byte)value);

    public static readonly Codec<LinkageValue> Linkage =
        OctetString(LinkageValue.Length).As(bytes => new LinkageValue(bytes.Span), value => value.ToBytes());

    public static readonly Codec<Time32> Seconds =
        Uint32.As(value => new Time32(value), time => time.Seconds).Noted(time => Date(time.ToTime64()));

    public static readonly Codec<Time64> Microseconds = Uint64.As(value => new Time64(value), time => time.Microseconds).Noted(Date);

    public static readonly Codec<ValidityPeriod> Validity = new Sequence<ValidityPeriod>(s => new(
        s.Field("start", x => x.Start, Seconds, "The first moment of validity, in TAI seconds from 2004."),
        s.Field("duration", x => x.Duration, Duration!, "How long it stays valid.")))
        .Noted(period => Date(period.End) is { } end ? $"until {end}" : null);

    public static readonly Codec<ThreeDLocation> Position = new Sequence<ThreeDLocation>(s => new(
        s.Field("latitude", x => x.Latitude, Latitude!, LatitudeMeaning),
        s.Field("longitude", x => x.Longitude, Longitude!, LongitudeMeaning),
        s.Field("elevation", x => x.Elevation, Uint16, "Decimetres above -409.6 m.")));

    private const string LatitudeMeaning = "Tenths of a microdegree north.";
    private const string LongitudeMeaning = "Tenths of a microdegree east.";
    private const string CountryMeaning = "A country by its UN code: 840 is the US, 124 Canada and 484 Mexico.";

    private static readonly Codec<int> Latitude = Angle(-900_000_000, 900_000_000);
    private static readonly Codec<int> Longitude = Angle(-1_799_999_999, 1_800_000_000);

    private static readonly Codec<Duration> Duration = Enum.GetValues<DurationUnit>().Aggregate(
        new Choice<Duration>(),
        (choice, unit) => choice.Case(NameOf(unit), Uint16, count => new Duration(count, unit), x => x.Count, x => x.Unit == unit));

    private static readonly Codec<TwoDLocation> Place = new Sequence<TwoDLocation>(s => new(
        s.Field("latitude", x => x.Latitude, Latitude, LatitudeMeaning),
        s.Field("longitude", x => x.Longitude, Longitude, LongitudeMeaning)));

    private static readonly Codec<IReadOnlyList<byte>> States = ListOf(Uint8);
    private static readonly Codec<IReadOnlyList<ushort>> Counties = ListOf(Uint16);

    private static readonly Codec<IReadOnlyList<RegionAndSubregions>> Subregions = ListOf(new Sequence<RegionAndSubregions>(s => new(
        s.Field("region", x => x.Region, Uint8, "A top-level region, such as a state."),
        s.Field("subregions", x => x.Subregions, Counties, "Parts of that region, such as counties."))));

    private static readonly Codec<IdentifiedRegion> Identified = new Choice<IdentifiedRegion>()
        .Case("countryOnly", Uint16, code => new IdentifiedRegion.CountryOnly(code), x => x.Country, meaning: CountryMeaning)
        .Case("countryAndRegions", new Sequence<IdentifiedRegion.CountryAndRegions>(s => new(
            s.Field("countryOnly", x => x.Country, Uint16, CountryMeaning),
            s.Field("regions", x => x.Regions, States, "Top-level regions, such as states."))))
        .Case("countryAndSubregions", new Sequence<IdentifiedRegion.CountryAndSubregions>(s => new(
            s.Field("countryOnly", x => x.Country, Uint16, CountryMeaning),
            s.Field("regionAndSubregions", x => x.Regions, Subregions, "Parts of top-level regions."))))
        .Extensible((tag, content) => new IdentifiedRegion.Unknown(tag, content));

    private static readonly Codec<RectangularRegion> Rectangle = new Sequence<RectangularRegion>(s => new(
        s.Field("northWest", x => x.NorthWest, Place, "One corner."),
        s.Field("southEast", x => x.SouthEast, Place, "The opposite corner.")));

    public static Codec<GeographicRegion> Region { get; } = new Choice<GeographicRegion>()
        .Case("circularRegion", new Sequence<GeographicRegion.Circle>(s => new(
            s.Field("center", x => x.Center, Place, "The middle of the circle."),
            s.Field("radius", x => x.Radius, Uint16, "The radius in metres."))))
        .Case("rectangularRegion", ListOf(Rectangle), list => new GeographicRegion.Rectangles(list), x => x.Regions)
        .Case("polygonalRegion", ListOf(Place, min: 3), list => new GeographicRegion.Polygon(list), x => x.Corners)
        .Case("identifiedRegion", ListOf(Identified), list => new GeographicRegion.Identified(list), x => x.Regions)
        .Extensible((tag, content) => new GeographicRegion.Unknown(tag, content));

    private static string? Date(Time64 time) =>
        time.ToUtc()?.ToString("yyyy-MM-dd HH:mm:ss.FFFFFF 'UTC'", CultureInfo.InvariantCulture);

    /// <summary>The value after <paramref name="max"/> stands for unknown.</summary>
    private static Codec<int> Angle(int min, int max) => Sint32
        .Where(value => value >= min && value <= max + 1, value => $"{value} is outside {min}..{max + 1}.")
        .Noted(value => value > max ? "unknown" : string.Create(CultureInfo.InvariantCulture, $"{value / 1e7m} degrees"));
}
