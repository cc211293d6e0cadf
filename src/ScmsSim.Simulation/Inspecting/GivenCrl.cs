using ScmsSim.Crypto.Schemes;
using ScmsSim.Ieee1609;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Parties;

namespace ScmsSim.Simulation.Inspecting;

/// <summary>A CRL that the user gave, and what became of its own signature.</summary>
internal sealed class GivenCrl(string name, CrlContents contents, Verification signature)
{
    /// <summary>The linkage values that are kept, over all periods, so that a capture does not unroll a period for each frame.</summary>
    private const int MostKept = 2_000_000;

    private const int HashedId10Length = 10;

    private readonly RevokedDevice[] _devices = [.. contents.RevokedDevices()];
    private readonly HashSet<Octets> _hashes = [.. (contents.TypeSpecific as CrlBody.Hashes)?.List.Entries.Select(entry => entry.Id) ?? []];
    private readonly Dictionary<ushort, HashSet<LinkageValue>> _periods = [];
    private readonly Lock _lock = new();

    public string Name => name;

    public CrlContents Contents => contents;

    public Verification Signature => signature;

    private LinkageValueCrl? Linked =>
        (contents.TypeSpecific as CrlBody.Linked)?.List ?? (contents.TypeSpecific as CrlBody.LinkedWithAlg)?.List;

    /// <summary>Every CRL in a file, which may be a composite one.</summary>
    public static List<GivenCrl> In(string name, List<Part> parts, Verifier verifier)
    {
        var unsigned = new Verification(SignatureStatus.None, "It is not signed.");
        return
        [
            .. from part in parts
               where part.Value is CrlContents
               let signature = part.Holder?.Holder?.Value is SignedData signed ? verifier.Check(signed) : unsigned
               select new GivenCrl(name, (CrlContents)part.Value, signature),
        ];
    }

    /// <summary>A CRL speaks only of the certificates that name its authority and its series.</summary>
    public bool Covers(Certificate certificate) =>
        certificate.ToBeSigned.CracaId == new HashedId3(contents.CrlCraca) && certificate.ToBeSigned.CrlSeries == contents.CrlSeries;

    /// <summary>How it lists a certificate, or null where it does not.</summary>
    public string? Entry(Certificate certificate)
    {
        if (_hashes.Contains(new(certificate.Hash.Memory[^HashedId10Length..])))
        {
            return "by its hash";
        }

        return certificate.ToBeSigned.Id is CertificateId.LinkageData id
            && IsLinked(id) ? $"by linkage seeds of period {Linked!.IRev}" : null;
    }

    /// <summary>Whether it has entries that might list this certificate, by an algorithm that is not implemented.</summary>
    public bool MayHide(Certificate certificate)
    {
        if (Linked is not { } list || certificate.ToBeSigned.Id is not CertificateId.LinkageData id)
        {
            return contents.TypeSpecific is CrlBody.Unknown;
        }

        var lastPeriods = (list.Individual ?? []).SelectMany(group => group.Contents).SelectMany(group => group.Contents);
        bool hasGroups = list.Groups?.Count > 0 || list.GroupsSingleSeed?.Count > 0;
        return id.ICert >= list.IRev && ((hasGroups && id.Group is not null) || lastPeriods.Any(group => group.SingleSeed?.Count > 0));
    }

    private bool IsLinked(CertificateId.LinkageData id)
    {
        lock (_lock)
        {
            if (!_periods.TryGetValue(id.ICert, out var values))
            {
                if (_periods.Values.Sum(kept => kept.Count) > MostKept)
                {
                    _periods.Clear();
                }

                values = _periods[id.ICert] = [.. _devices.SelectMany(device => ValuesOf(device, id.ICert))];
            }

            return values.Contains(id.LinkageValue);
        }
    }

    private static IEnumerable<LinkageValue> ValuesOf(RevokedDevice device, ushort period) => period >= device.IRev && period <= device.IMax
        ? RevocationList.LinkageValues(device.Seed1.Advance(period - device.IRev), device.Seed2.Advance(period - device.IRev), device.JMax)
        : [];
}
