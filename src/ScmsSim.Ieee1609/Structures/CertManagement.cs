using ScmsSim.Ieee1609.Schema;

namespace ScmsSim.Ieee1609.Structures;

/// <summary>A composite CRL file: signed CRLs, and the trust list as a message around a <see cref="MultiSignedCtl"/>.</summary>
public sealed record CompositeCrl(IReadOnlyList<Ieee1609Dot2Data> Crl, Ieee1609Dot2Data HomeCtl) : ScmsPdu;

/// <summary>A certificate chain file: the trust list, and the certificates of other authorities.</summary>
public sealed record CertificateChain(Ieee1609Dot2Data HomeCtl, IReadOnlyList<Certificate> Others) : ScmsPdu;

/// <summary>A certificate trust list, the certificates that it names, and the electors' signatures.</summary>
public sealed record MultiSignedCtl(
    FullIeeeTbsCtl TbsCtl, IReadOnlyList<Certificate> Certificates, IReadOnlyList<Ieee1609Dot2Data> Signatures) : ScmsPdu;

/// <summary>The electors and the roots that are trusted, and those that no longer are, each by its certificate's hash.</summary>
public sealed record FullIeeeTbsCtl(
    Octets CtlSeriesId,
    ushort SequenceNumber,
    Time32 EffectiveDate,
    IReadOnlyList<Octets> ElectorApprove,
    IReadOnlyList<Octets> ElectorRemove,
    IReadOnlyList<Octets> RootCaApprove,
    IReadOnlyList<Octets> RootCaRemove,
    long? Quorum = null) : ExtensibleSequence
{
    /// <summary>Its COER encoding, whose hash the electors sign.</summary>
    public byte[] Encode() => CertManagementSchema.TrustList.Encode(this);
}

/// <summary>What an elector signs to approve a trust list.</summary>
public sealed record ToBeSignedCtlSignature(Octets CtlSeriesId, byte CtlType, ushort SequenceNumber, Octets TbsCtlHash) : ScmsPdu;

/// <summary>When each CRL, trust list and authority's certificate last changed.</summary>
public sealed record CertificateManagementInfoStatus(
    IReadOnlyList<CrlInfoStatus> Crl, IReadOnlyList<CtlInfoStatus> Ctl, Time32 CaCcf, IReadOnlyList<MaInfoStatus> Ma, Time32? Ra) : ScmsPdu;

/// <summary>The latest CRL of a series.</summary>
public sealed record CrlInfoStatus(HashedId8 CracaId, ushort Series, Time32 IssueDate) : ExtensibleSequence;

/// <summary>The latest trust list of a series.</summary>
public sealed record CtlInfoStatus(Octets CtlSeriesId, ushort SequenceNumber, Time32 LastUpdate) : ExtensibleSequence;

/// <summary>The latest certificate of the misbehaviour authority for some applications.</summary>
public sealed record MaInfoStatus(IReadOnlyList<ulong> Psids, Time32 Updated) : ExtensibleSequence;
