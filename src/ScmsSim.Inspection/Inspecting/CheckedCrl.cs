using ScmsSim.Crypto.Schemes;
using ScmsSim.Ieee1609;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Inspection.Inspecting;

namespace ScmsSim.Inspection;

/// <summary>A CRL that was given, and what became of its own signature.</summary>
public sealed class CheckedCrl
{
    /// <summary>The linkage values that are kept, over all periods, so that a capture does not unroll a period for each frame.</summary>
    private const int MostKept = 2_000_000;

    private const int HashedId10Length = 10;

    private readonly RevokedDevice[] _devices;
    private readonly HashSet<Octets> _hashes;
    private readonly Dictionary<ushort, HashSet<LinkageValue>> _periods = [];
    private readonly Lock _lock = new();

    private CheckedCrl(string name, CrlContents contents, Verification signature)
    {
        Name = name;
        Contents = contents;
        Signature = signature;
        _devices = [.. contents.RevokedDevices()];
        _hashes = [.. (contents.TypeSpecific as CrlBody.Hashes)?.List.Entries.Select(entry => entry.Id) ?? []];
    }

    /// <summary>The name of its file.</summary>
    public string Name { get; }

    /// <summary>What it lists.</summary>
    public CrlContents Contents { get; }

    /// <summary>The outcome of checking its signature.</summary>
    public Verification Signature { get; }

    private LinkageValueCrl? Linked =>
        (Contents.TypeSpecific as CrlBody.Linked)?.List ?? (Contents.TypeSpecific as CrlBody.LinkedWithAlg)?.List;

    /// <summary>Every CRL in a file, which may be a composite one.</summary>
    internal static List<CheckedCrl> In(string name, List<Part> parts, Verifier verifier)
    {
        var unsigned = new Verification(SignatureStatus.None, "It is not signed.");
        return
        [
            .. from part in parts
               where part.Value is CrlContents
               let signature = part.Holder?.Holder?.Value is SignedData signed ? verifier.Check(signed) : unsigned
               select new CheckedCrl(name, (CrlContents)part.Value, signature),
        ];
    }

    /// <summary>A CRL speaks only of the certificates that name its authority and its series.</summary>
    internal bool Covers(Certificate certificate) =>
        certificate.ToBeSigned.CracaId == new HashedId3(Contents.CrlCraca) && certificate.ToBeSigned.CrlSeries == Contents.CrlSeries;

    /// <summary>How it lists a certificate, or null where it does not.</summary>
    internal string? Entry(Certificate certificate)
    {
        if (_hashes.Contains(new(certificate.Hash.Memory[^HashedId10Length..])))
        {
            return "by its hash";
        }

        return certificate.ToBeSigned.Id is CertificateId.LinkageData id
            && IsLinked(id) ? $"by linkage seeds of period {Linked!.IRev}" : null;
    }

    /// <summary>Whether it has entries that might list this certificate, by an algorithm that is not implemented.</summary>
    internal bool MayHide(Certificate certificate)
    {
        if (Linked is not { } list || certificate.ToBeSigned.Id is not CertificateId.LinkageData id)
        {
            return Contents.TypeSpecific is CrlBody.Unknown;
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

    /// <summary>A certificate does not show its j, so every j is tried.</summary>
    private static IEnumerable<LinkageValue> ValuesOf(RevokedDevice device, ushort period)
    {
        if (period < device.IRev || period > device.IMax)
        {
            yield break;
        }

        var first = device.Seed1.Advance(period - device.IRev);
        var second = device.Seed2.Advance(period - device.IRev);
        for (uint j = 0; j < device.JMax; j++)
        {
            yield return first.PreLinkageValue(j).Xor(second.PreLinkageValue(j));
        }
    }
}
