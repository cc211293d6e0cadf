using ScmsSim.Ieee1609.Coer;
using ScmsSim.Ieee1609.Structures;
using static ScmsSim.Ieee1609.Coer.Primitives;
using static ScmsSim.Ieee1609.Schema.BaseSchema;

namespace ScmsSim.Ieee1609.Schema;

/// <summary>The module Ieee1609Dot2Dot1CertManagement: chain files, composite CRLs, trust lists and status messages.</summary>
internal static class CertManagementSchema
{
    private const string SeriesMeaning = "The group of electors that signs the trust list.";
    private const string NumberMeaning = "Counts the trust lists of that series.";
    private const string CtlMeaning = "The trust list.";

    private static readonly Codec<Octets> SeriesId = OctetString(8);
    private static readonly Codec<Octets> Hash48 = OctetString(48);
    private static readonly Codec<IReadOnlyList<Octets>> Electors = ListOf(Hash48);
    private static readonly Codec<IReadOnlyList<Octets>> Roots = ListOf(Bytes32);
    private static readonly Codec<IReadOnlyList<ulong>> Psids = ListOf(Application);

    // MessageSchema leads back here through its payloads, so its codec is looked up when it is used.
    private static readonly Codec<Ieee1609Dot2Data> Message = new Custom<Ieee1609Dot2Data>(
        reader => MessageSchema.Data.Read(reader), (writer, value) => MessageSchema.Data.Write(writer, value), hasChildren: true);

    private static readonly Codec<IReadOnlyList<Ieee1609Dot2Data>> Crls = ListOf(Message);
    private static readonly Codec<IReadOnlyList<Ieee1609Dot2Data>> Signatures = ListOf(Message, min: 1);

    private static readonly Codec<IReadOnlyList<CrlInfoStatus>> CrlStatus = ListOf(new Sequence<CrlInfoStatus>(s => new(
        s.Field("cracaId", x => x.CracaId, Id8, "The authority in whose name it revokes."),
        s.Field("series", x => x.Series, Uint16, "Which of that authority's CRLs it is."),
        s.Field("issueDate", x => x.IssueDate, Seconds, "When the latest was issued."))));

    private static readonly Codec<IReadOnlyList<CtlInfoStatus>> CtlStatus = ListOf(new Sequence<CtlInfoStatus>(s => new(
        s.Field("ctlSeriesId", x => x.CtlSeriesId, SeriesId, SeriesMeaning),
        s.Field("sequenceNumber", x => x.SequenceNumber, Uint16, NumberMeaning),
        s.Field("lastUpdate", x => x.LastUpdate, Seconds, "When the latest was issued."))));

    private static readonly Codec<IReadOnlyList<MaInfoStatus>> MaStatus = ListOf(new Sequence<MaInfoStatus>(s => new(
        s.Field("psids", x => x.Psids, Psids, "The applications whose misbehaviour it hears of."),
        s.Field("updated", x => x.Updated, Seconds, "When its certificate last changed."))));

    public static Codec<FullIeeeTbsCtl> TrustList { get; } = new Sequence<FullIeeeTbsCtl>(s => new(
        s.Version(1, "type").Field("ctlSeriesId", x => x.CtlSeriesId, SeriesId, SeriesMeaning),
        s.Field("sequenceNumber", x => x.SequenceNumber, Uint16, NumberMeaning),
        s.Field("effectiveDate", x => x.EffectiveDate, Seconds, "When it takes effect."),
        s.Field("electorApprove", x => x.ElectorApprove, Electors, "The hashes of the trusted electors' certificates."),
        s.Field("electorRemove", x => x.ElectorRemove, Electors, "Electors that are no longer trusted."),
        s.Field("rootCaApprove", x => x.RootCaApprove, Roots, "The hashes of the trusted roots' certificates."),
        s.Field("rootCaRemove", x => x.RootCaRemove, Roots, "Roots that are no longer trusted."),
        s.Addition("quorum", x => x.Quorum, Integer, "How many electors must sign the next list.")));

    public static Choice<ScmsPdu> Messages { get; } = new Choice<ScmsPdu>()
        .Case("compositeCrl", new Sequence<CompositeCrl>(s => new(
            s.Field("crl", x => x.Crl, Crls, "CRLs, each with its own signature."),
            s.Field("homeCtl", x => x.HomeCtl, Message, CtlMeaning))))
        .Case("certificateChain", new Sequence<CertificateChain>(s => new(
            s.Field("homeCtl", x => x.HomeCtl, Message, CtlMeaning),
            s.Field("others", x => x.Others, CertificateSchema.Chain, "The certificates of other authorities."))))
        .Case("multiSignedCtl", SignedTrustList(TrustList.InOpenType(), CertificateSchema.Chain.InOpenType()))
        .Case("tbsCtlSignature", new Sequence<ToBeSignedCtlSignature>(
            s => new(
                s.Field("ctlSeriesId", x => x.CtlSeriesId, SeriesId, SeriesMeaning),
                s.Field("ctlType", x => x.CtlType, Uint8, "1 is the full list of IEEE 1609.2.1."),
                s.Field("sequenceNumber", x => x.SequenceNumber, Uint16, NumberMeaning),
                s.Field("tbsCtlHash", x => x.TbsCtlHash, Hash48, "The hash of the list that is approved.")),
            isClosed: true))
        .Case("infoStatus", new Sequence<CertificateManagementInfoStatus>(s => new(
            s.Field("crl", x => x.Crl, CrlStatus, "The latest CRLs."),
            s.Field("ctl", x => x.Ctl, CtlStatus, "The latest trust lists."),
            s.Field("caCcf", x => x.CaCcf, Seconds, "When a certificate of the chain file last changed."),
            s.Field("ma", x => x.Ma, MaStatus, "The misbehaviour authorities."),
            s.Optional("ra", x => x.Ra, Seconds, "When the RA's certificate last changed."))));

    private static Sequence<MultiSignedCtl> SignedTrustList(Codec<FullIeeeTbsCtl> list, Codec<IReadOnlyList<Certificate>> certificates) =>
        new(
        s => new(
            s.Version(1, "type").Field("tbsCtl", x => x.TbsCtl, list, "What the electors approve."),
            s.Field("unsigned", x => x.Certificates, certificates, "The certificates whose hashes it lists."),
            s.Field("signatures", x => x.Signatures, Signatures, "A signed message from each elector.")),
        isClosed: true);
}
