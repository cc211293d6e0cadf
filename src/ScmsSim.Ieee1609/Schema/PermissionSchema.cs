using ScmsSim.Ieee1609.Coer;
using ScmsSim.Ieee1609.Structures;
using static ScmsSim.Ieee1609.Coer.Primitives;
using static ScmsSim.Ieee1609.Schema.BaseSchema;

namespace ScmsSim.Ieee1609.Schema;

/// <summary>What a certificate allows its holder to do.</summary>
internal static class PermissionSchema
{
    private const string PsidMeaning = "The number of an application; 32 is the safety message.";
    private const string ExtensionMeaning = "Says which extension this is.";

    private static readonly Codec<Octets> Mask = OctetString(1, 32);

    private static readonly Codec<EndEntityType> EndEntities =
        Bits(bits => (EndEntityType)bits, type => (byte)type).Where(type => type != 0, _ => "at least one bit must be set.");

    private static readonly Codec<long> ChainRange = Integer.Noted(range => range == -1 ? "unlimited" : null);

    private static readonly Codec<Ssp> Ssp = new Choice<Ssp>()
        .Case("opaque", Opaque, bytes => new Ssp.Opaque(bytes), x => x.Value)
        .Extensible((tag, content) => new Ssp.Unknown(tag, content))
        .Case("bitmapSsp", OctetString(0, 31), bytes => new Ssp.Bitmap(bytes), x => x.Value);

    private static readonly Codec<SspRange> SspRange = new Choice<SspRange>()
        .Case("opaque", ListOf(Opaque), list => new SspRange.Opaque(list), x => x.Values)
        .Case("all", new SspRange.All())
        .Extensible((tag, content) => new SspRange.Unknown(tag, content))
        .Case("bitmapSspRange", new Sequence<SspRange.Bitmap>(s => new(
            s.Field("sspValue", x => x.SspValue, Mask, "The bits that a permission must have."),
            s.Field("sspBitmask", x => x.SspBitmask, Mask, "Which of those bits are fixed."))));

    private static readonly Codec<PsidSspRange> PsidSspRange = new Sequence<PsidSspRange>(s => new(
        s.Field("psid", x => x.Psid, Application, PsidMeaning),
        s.Optional("sspRange", x => x.SspRange, SspRange, "The permissions allowed within that application.")));

    private static readonly Codec<SubjectPermissions> Subject = new Choice<SubjectPermissions>()
        .Case("explicit", ListOf(PsidSspRange), list => new SubjectPermissions.Listed(list), x => x.Ranges)
        .Case("all", new SubjectPermissions.All())
        .Extensible((tag, content) => new SubjectPermissions.Unknown(tag, content));

    public static Codec<IReadOnlyList<PsidSsp>> Applications { get; } = ListOf(new Sequence<PsidSsp>(s => new(
        s.Field("psid", x => x.Psid, Application, PsidMeaning),
        s.Optional("ssp", x => x.Ssp, Ssp, "What the holder may do within that application."))));

    public static Codec<PsidGroupPermissions> Group { get; } = new Sequence<PsidGroupPermissions>(s => new(
        s.Field("subjectPermissions", x => x.SubjectPermissions, Subject, "The applications that this covers."),
        s.Default("minChainLength", x => x.MinChainLength, Integer, 1, "The fewest certificates in a chain below this one."),
        s.Default("chainLengthRange", x => x.ChainLengthRange, ChainRange, 0, "How much longer that chain may be."),
        s.Default("eeType", x => x.EeType, EndEntities, EndEntityType.App, "The kinds of certificate that may end it.")));

    public static Codec<IReadOnlyList<PsidGroupPermissions>> Groups { get; } = ListOf(Group);

    public static Codec<IReadOnlyList<AppExtension>> AppExtensions { get; } = ListOf(
        new Sequence<AppExtension>(s => new(
            s.Field("id", x => x.Id, Uint8, ExtensionMeaning),
            s.Field("content", x => x.Content, Opaque, "The extension's value."))),
        min: 1);

    public static Codec<IReadOnlyList<ExtensionGrant>> IssueExtensions { get; } = Grants("specific");

    public static Codec<IReadOnlyList<ExtensionGrant>> RequestExtensions { get; } = Grants("content");

    private static Codec<IReadOnlyList<ExtensionGrant>> Grants(string specific)
    {
        var scope = new Choice<ExtensionScope>()
            .Case(specific, Opaque, bytes => new ExtensionScope.Specific(bytes), x => x.Content)
            .Case("all", new ExtensionScope.All());
        var grant = new Sequence<ExtensionGrant>(s => new(
            s.Field("id", x => x.Id, Uint8, ExtensionMeaning),
            s.Field("permissions", x => x.Permissions, scope, "The values allowed for it.")));
        return ListOf(grant, min: 1);
    }
}
