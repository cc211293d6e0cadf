using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Schemes;
using ScmsSim.Ieee1609.Rules;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Faults;
using ScmsSim.Simulation.Primitives;
using static ScmsSim.Ieee1609.Rules.Checks;

namespace ScmsSim.Simulation.Parties;

/// <summary>The ACA, formerly called the PCA. It sees every certificate, and must never learn whose it is.</summary>
internal sealed class AuthorizationAuthority(
    IArithmetic math,
    Policy policy,
    TrustStore trust,
    Conduct conduct,
    Entropy entropy,
    IReadOnlyDictionary<ushort, PreSharedKey> linkageKeys)
{
    private static readonly HeaderInfo Header = new(Psid.ScmsManagement);
    private readonly Credential _credential = new(math, trust.Aca.Certificate, entropy.DrawKey(math.Curve, "signing"));
    private readonly Dictionary<LinkageValue, HashedId8> _ledger = [];

    /// <summary>The RA's request for one certificate.</summary>
    public async Task<AcaOrder> Accept(byte[] message)
    {
        var signed = Wire.Request(message, from: trust.Ra);
        Require(await trust.Ra.Signed(signed), "The RA did not sign the request.");

        var request = Expect<RaAcaCertRequest>(signed.TbsRequest, "The request is not one from the RA to the ACA.");
        Require(request.Type == policy.Type, "The request is for another kind of certificate.");
        Require(request.Flags == policy.RequestFlags, "The request's flags do not fit its kind of certificate and this ACA's variant.");

        var content = request.TbsCert;
        CertificateRules.CheckRequested(content, trust.Ra.Certificate);
        foreach (var permission in content.AppPermissions!)
        {
            Require(MayGrant(permission), "The request asks for more than the ACA may grant.");
        }

        var id = Expect<CertificateId.LinkageData>(content.Id, "The request has no linkage data, and so no period.");
        Require(content.ValidityPeriod == Policy.ValidityOf(id.ICert), "The request's dates are not those of its period.");

        bool holdsKey = content.VerifyKeyIndicator is VerificationKeyIndicator.VerificationKey;
        Require(holdsKey == policy.IsExplicit, "The cocoon key is not in the form of this kind of certificate.");
        var B = await math.ReadPoint(content.VerifyKeyIndicator);
        var replyKey = await ReplyKeyOf(request, B);

        var halves = Expect<LinkageInfo>(request.LinkageInfo, "The request has no pre-linkage values.");
        Require(halves.EncPlv1.LaId != halves.EncPlv2.LaId, "Both pre-linkage values are from one linkage authority.");
        var half1 = Decrypt(halves.EncPlv1);
        var half2 = Decrypt(halves.EncPlv2);

        return new(Hashing.Id(message), content, id.ICert, new(B), replyKey, half1, half2);
    }

    /// <summary>Moves the cocoon key by a random c, so that the RA cannot recognise it, and certifies the result.</summary>
    public async Task<Issuance> Issue(AcaOrder order)
    {
        var B = order.CocoonKey.Value;
        var c = conduct.AcaRandomness(DrawRandomness, Wire.Context(order.Hash.Value));
        var R = await math.Add(B, await math.TimesG(c));

        var content = order.Content with
        {
            Id = new CertificateId.LinkageData(order.Period, order.LinkageValue),
            CracaId = trust.Root.Certificate.HashedId3,
            CrlSeries = Policy.CrlSeries,
            VerifyKeyIndicator = policy.Indicate(math.Curve, R),
        };
        if (policy.IsExplicit)
        {
            return new(order, c, await _credential.Sign(content), PrivateKeyInfo: c);
        }

        // In place of a signature, the ACA's private key d goes into r = e·c + d.
        var d = _credential.Key;
        var e = await trust.Aca.EcqvHash(content);
        var r = Ecqv.PrivateKeyContribution(math.Curve, e, c, d);
        return new(order, c, content.AsImplicit(_credential.Certificate), PrivateKeyInfo: r);
    }

    /// <summary>The response for the device, which the RA will carry but cannot read.</summary>
    public async Task<AcaResponse> Seal(Issuance issued)
    {
        var content = new AcaEeCertResponse(policy.Now, issued.Certificate, issued.PrivateKeyInfo.Reveal());
        byte[] plaintext = new UnsecuredData(content.Encode()).Encode();
        var device = Recipient.Of(math.Curve, issued.Order.ReplyKey);
        var encrypted = await math.Encrypt(device, plaintext, entropy, "encryption", Wire.Context(issued.Order.Hash.Value));
        if (policy.IsCompact)
        {
            return new AcaResponse.Cubk(encrypted);
        }

        // The signature lets the device notice an RA that read the response and encrypted it again.
        var signed = await _credential.Sign(ToBeSignedData.Of(encrypted.Encode(), Header));
        return new AcaResponse.EncryptedSigned(signed);
    }

    /// <summary>The response for the RA, with the device's inside. This one is signed in every variant.</summary>
    public async Task<byte[]> Respond(AcaOrder order, AcaResponse forDevice)
    {
        var response = new AcaRaCertResponse(policy.Now, order.Hash, forDevice);
        var signed = await _credential.Sign(ToBeSignedData.Of(response.Encode(), Header));
        return signed.Encode();
    }

    /// <summary>Keeps a certificate so that it can be traced. For one thread at a time.</summary>
    public void File(Issuance issued) => _ledger[issued.Order.LinkageValue] = issued.Order.Hash;

    /// <summary>The MA's question: which request asked for the certificate with this linkage value?</summary>
    public HashedId8 FindRequest(LinkageValue value)
    {
        Require(_ledger.TryGetValue(value, out var request), "The ACA has no record of the reported certificate.");
        return request;
    }

    private bool MayGrant(PsidSsp permission) =>
        new Grants(_credential.Certificate.ToBeSigned.CertIssuePermissions).Allow(permission, chainLength: 1);

    private async Task<Point> ReplyKeyOf(RaAcaCertRequest request, Point B)
    {
        if (policy.IsCompact)
        {
            Require(request.CertEncKey is null, "A compact request has no second key.");
            return B;
        }

        Require(request.CertEncKey is not null, "The request has no key to encrypt to.");
        Require(request.CertEncKey.SupportedSymmAlg == SymmAlgorithm.Aes128Ccm, "The encryption key is not for AES-128-CCM.");
        return await math.ReadPoint(request.CertEncKey.PublicKey);
    }

    private Scalar DrawRandomness(byte[] context) => entropy.DrawKey(math.Curve, "randomness", context);

    private LinkageValue Decrypt(EncryptedIndividualPlv half)
    {
        Require(linkageKeys.TryGetValue(half.LaId, out var key), "A pre-linkage value is from an unknown linkage authority.");
        Require(half.EncPlv is EncryptedData { Recipients: [RecipientInfo.Symmetric] }, "A pre-linkage value needs one symmRecipInfo.");
        return key.DecryptPlv(half) ?? throw new ProtocolException("A pre-linkage value does not decrypt.");
    }
}
