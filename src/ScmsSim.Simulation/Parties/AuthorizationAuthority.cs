using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Schemes;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Faults;
using ScmsSim.Simulation.Primitives;

namespace ScmsSim.Simulation.Parties;

/// <summary>A request as the ACA has read it. Nothing in it names a device, j or f.</summary>
internal sealed record AcaOrder(
    HashedId8 Hash, RaAcaCertRequest Request, CocoonPublicKey CocoonKey, Point ReplyKey, LinkageValue FirstHalf, LinkageValue SecondHalf)
{
    public ushort Period => ((CertificateId.LinkageData)Request.TbsCert.Id).ICert;

    public LinkageValue LinkageValue => FirstHalf.Xor(SecondHalf);
}

/// <summary>The ACA's record of one certificate.</summary>
/// <param name="Order">What it was asked for.</param>
/// <param name="Randomness">The random c.</param>
/// <param name="Certificate">The pseudonym, which holds B + randomness·G.</param>
/// <param name="PrivateKeyInfo">r = e·c + d for an implicit certificate, c for an explicit one.</param>
internal sealed record Issuance(AcaOrder Order, Scalar Randomness, Certificate Certificate, Scalar PrivateKeyInfo);

/// <summary>The ACA, formerly called the PCA. It sees every certificate, and must never learn whose it is.</summary>
internal sealed class AuthorizationAuthority
{
    private readonly ICurveEngine _engine;
    private readonly Policy _policy;
    private readonly Entropy _entropy;
    private readonly Credential _credential;
    private readonly IReadOnlyDictionary<ushort, PreSharedKey> _linkageKeys;
    private readonly bool _addsRandomness;
    private readonly Dictionary<LinkageValue, HashedId8> _ledger = [];

    public AuthorizationAuthority(
        ICurveEngine engine,
        Policy policy,
        IReadOnlyList<Fault> faults,
        IReadOnlyDictionary<ushort, PreSharedKey> linkageKeys,
        Entropy entropy,
        Func<ToBeSignedCertificate, Certificate> certify)
    {
        (_engine, _policy, _entropy, _linkageKeys) = (engine, policy, entropy, linkageKeys);
        _addsRandomness = !faults.Contains(Fault.NoAcaRandomness);
        var key = entropy.DrawKey(Curve, "signing");
        _credential = new(
            certify(RootAuthority.Describe("aca", Curve, key) with
            {
                CertIssuePermissions = [RootAuthority.SafetyMessages],
                Flags = IsCompact ? CertificateTraits.UsesCubk : null,
            }),
            key);
    }

    public Certificate Certificate => _credential.Certificate;

    private Curve Curve => _engine.Curve;

    private bool IsCompact => _policy.Variant == Variant.CompactUnified;

    /// <summary>Checks the RA's signature on each request, and decrypts the two halves of its linkage value.</summary>
    public AcaOrder[] Accept(IReadOnlyList<byte[]> messages, PublicPki pki)
    {
        using var ra = KnownSigner.UnderRoot(Curve, pki.Ra, pki.Root);
        return [.. messages.Select(message =>
        {
            var signed = Wire.Request(message);
            ProtocolException.Unless(signed is not null && ra.Signed(signed), "The ACA got a request that the RA did not sign.");
            return signed.TbsRequest is RaAcaCertRequest { LinkageInfo: { } linkage, TbsCert.Id: CertificateId.LinkageData } request
                && request.Type == _policy.Type
                && request.Flags.HasFlag(RaAcaCertRequestOptions.Cubk) == IsCompact
                && request.TbsCert.VerifyKeyIndicator.ToPoint(Curve) is { } key
                && (IsCompact ? key : request.CertEncKey?.PublicKey.ToPoint(Curve)) is { } replyKey
                && Decrypt(linkage.EncPlv1) is { } first
                && Decrypt(linkage.EncPlv2) is { } second
                    ? new AcaOrder(Wire.HashOf(message), request, new(key), replyKey, first, second)
                    : throw new ProtocolException("The ACA got a request that it cannot serve.");
        })];
    }

    /// <summary>Moves each cocoon key by fresh randomness, so that the RA cannot recognise it, and certifies the result.</summary>
    public Issuance[] Issue(IReadOnlyList<AcaOrder> orders)
    {
        bool isExplicit = _policy.Type == CertificateType.Explicit;
        Scalar[] randomness =
            [.. orders.Select(order => _addsRandomness ? _entropy.DrawKey(Curve, "randomness", Wire.Context(order.Hash.Value)) : default)];
        Point[] keys = [.. orders.Select(order => order.CocoonKey.Value)];
        _engine.MultiplyBaseAndAdd(randomness, keys, keys);
        ToBeSignedCertificate[] contents = [.. orders.Select((order, k) => order.Request.TbsCert with
        {
            Id = new CertificateId.LinkageData(order.Period, order.LinkageValue),
            CracaId = Certificate.ToBeSigned.CracaId,
            CrlSeries = Policy.CrlSeries,
            VerifyKeyIndicator = isExplicit
                ? VerificationKeyIndicator.ForKey(Curve, keys[k])
                : VerificationKeyIndicator.ForReconstruction(keys[k]),
        })];
        return isExplicit
            ? [.. _engine.SignAll(contents, _credential).Select(
                (certificate, k) => new Issuance(orders[k], randomness[k], certificate, randomness[k]))]
            : [.. contents.Select((content, k) => new Issuance(
                orders[k],
                randomness[k],
                content.AsImplicit(Certificate),
                Ecqv.PrivateKeyContribution(Curve, content.EcqvHash(Certificate, Curve), randomness[k], _credential.Key)))];
    }

    /// <summary>Encrypts each certificate to its cocoon key, signs that unless the variant is compact, and wraps it for the RA.</summary>
    public byte[][] Respond(IReadOnlyList<Issuance> issued)
    {
        var header = new HeaderInfo(Psid.ScmsManagement);
        var encrypted = _engine.EncryptAll([.. issued.Select(one => new Letter(
            Recipient.Of(Curve, one.Order.ReplyKey),
            new UnsecuredData(new AcaEeCertResponse(_policy.Now, one.Certificate, one.PrivateKeyInfo.Reveal()).Encode()).Encode(),
            _entropy.Draw("encryption", Wire.Context(one.Order.Hash.Value))))]);
        IEnumerable<AcaResponse> inner = IsCompact
            ? encrypted.Select(data => new AcaResponse.Cubk(data))
            : _engine.SignAll([.. encrypted.Select(data => ToBeSignedData.Of(data, header))], _ => _credential)
                .Select(signed => new AcaResponse.EncryptedSigned(signed));
        ToBeSignedData[] outer =
            [.. inner.Select(
                (response, k) => ToBeSignedData.Of(new AcaRaCertResponse(_policy.Now, issued[k].Order.Hash, response).Encode(), header))];
        return [.. _engine.SignAll(outer, _ => _credential).Select(signed => signed.Encode())];
    }

    /// <summary>Files certificates so that they can be traced for a revocation. For one thread at a time.</summary>
    public void Remember(IEnumerable<Issuance> issued)
    {
        foreach (var one in issued)
        {
            _ledger[one.Order.LinkageValue] = one.Order.Hash;
        }
    }

    /// <summary>The ACA's part in a revocation: from a certificate to the request that asked for it.</summary>
    public HashedId8 RequestOf(LinkageValue value) =>
        _ledger.TryGetValue(value, out var request)
            ? request
            : throw new ProtocolException("The ACA has no record of the reported certificate.");

    private LinkageValue? Decrypt(EncryptedIndividualPlv half) => _linkageKeys.GetValueOrDefault(half.LaId)?.DecryptPlv(half);
}
