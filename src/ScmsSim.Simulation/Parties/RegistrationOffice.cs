using System.Buffers.Binary;
using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Schemes;
using ScmsSim.Ieee1609.Rules;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Faults;
using ScmsSim.Simulation.Primitives;
using static ScmsSim.Ieee1609.Rules.Checks;

namespace ScmsSim.Simulation.Parties;

/// <summary>
/// The RA's certificate half. It knows each device and the cocoon keys that <see cref="RegistrationAuthority"/> expands, and must
/// never see a certificate or a linkage value.
/// </summary>
internal sealed class RegistrationOffice(IArithmetic math, Policy policy, TrustStore trust, Conduct conduct, Entropy entropy)
{
    private readonly Credential _credential = new(math, trust.Ra.Certificate, entropy.DrawKey(math.Curve, "signing"));
    private readonly Scalar _decryptionKey = entropy.DrawKey(math.Curve, "encryption");
    private readonly Dictionary<HashedId8, Slot> _ledger = [];
    private readonly List<Slot> _enquiries = [];

    /// <summary>The slots that the MA has asked about, in order. The RA cannot help learning whose they are.</summary>
    public IReadOnlyList<Slot> Enquiries => _enquiries;

    /// <summary>A device's one request: A and k, signed under its own name and encrypted for the RA.</summary>
    public async Task<Registration> Admit(byte[] message)
    {
        var encrypted = Wire.Message<EncryptedData>(message);
        byte[] plaintext = await math.Decrypt(trust.RaRecipient.ShareOf(encrypted), _decryptionKey);
        var signed = Wire.Request(plaintext);

        var enrollment = SpduRules.SignerOf(signed.Signer);
        var device = await trust.Eca.Vouch(enrollment);
        Require(await device.Signed(signed), "The device's signature on the request is wrong.");
        var name = Expect<CertificateId.Name>(enrollment.ToBeSigned.Id, "The enrollment certificate names no device.");

        var request = Expect<EeRaCertRequest>(signed.TbsRequest, "The request is not one from a device to the RA.");
        Require(request.Type == policy.Type, "The request is for another kind of certificate.");
        bool isEnrolled = enrollment.ToBeSigned.ValidityPeriod.Contains(request.GenerationTime.ToTime64());
        Require(isEnrolled, "The enrollment certificate is not valid at the request's time.");
        CertificateRules.CheckRequested(request.TbsCert, enrollment);
        var keys = await ButterflyParameters.Read(math, request, policy.Variant);

        return new(name.Value, enrollment, request, keys, NewChains(enrollment));
    }

    /// <summary>Puts a pool in the order in which the ACA will get it. Sorting by a secret random number is a uniform shuffle.</summary>
    public Slot[] Shuffle(IEnumerable<Slot> pool)
    {
        if (!conduct.RaShuffles)
        {
            return [.. pool];
        }

        return [.. pool.OrderBy(slot => BinaryPrimitives.ReadUInt128BigEndian(Draw(slot).AsSpan(16)))];
    }

    /// <summary>The request to the ACA for one certificate. It holds B, i and the encrypted halves, but no name, no j and no f.</summary>
    public async Task<Forwarded> Order(Cocoon cocoon, LinkageInfo halves)
    {
        var (device, index) = cocoon.Slot;
        var replyKey = await conduct.ReplyKey(RelayFor(cocoon));

        // A compact request has one key for both uses. From an honest RA that is the cocoon key B.
        var B = policy.IsCompact ? replyKey : cocoon.SigningKey.Value;

        // The ACA replaces this value with the real one.
        var placeholder = new LinkageValue(Draw(cocoon.Slot).AsSpan(0, LinkageValue.Length));
        var content = device.Request.TbsCert with
        {
            Id = new CertificateId.LinkageData(checked((ushort)index.I), placeholder),
            ValidityPeriod = Policy.ValidityOf(index.I),
            VerifyKeyIndicator = policy.Indicate(math.Curve, B),
        };

        var encryptionKey = policy.IsCompact ? null : PublicEncryptionKey.From(math.Curve, replyKey);
        var request = new RaAcaCertRequest(policy.Now, policy.Type, policy.RequestFlags, halves, encryptionKey, content);
        var signed = await _credential.Sign(request);

        byte[] message = signed.ToData().Encode();
        return new(cocoon, message, Hashing.Id(message));
    }

    /// <summary>The ACA's response. The RA checks the outside, and hands on the encrypted inside.</summary>
    public async Task<Delivery> Deliver(Forwarded request, byte[] message)
    {
        var signed = Wire.Message<SignedData>(message, from: trust.Aca);
        Require(await trust.Aca.Signed(signed), "The ACA did not sign the response.");

        var response = Wire.Pdu<AcaRaCertResponse>(SpduRules.PayloadOf(signed, Psid.ScmsManagement), from: trust.Aca);
        Require(response.RequestHash == request.Hash, "The response answers another request.");
        Ieee1609Dot2Data forDevice = policy.IsCompact
            ? Expect<EncryptedData>((response.AcaResponse as AcaResponse.Cubk)?.Spdu, "The response is not in the compact form.")
            : Expect<SignedData>((response.AcaResponse as AcaResponse.EncryptedSigned)?.Spdu, "The response is not in the signed form.");

        var passedOn = await conduct.PassOn(RelayFor(request.Cocoon), forDevice);
        return new(request.Cocoon.Slot.Index, passedOn.Encode());
    }

    /// <summary>Keeps a request so that it can be traced. For one thread at a time.</summary>
    public void File(Forwarded request) => _ledger[request.Hash] = request.Cocoon.Slot;

    /// <summary>The MA's question: which chains of seeds did this request use? The answer does not name the device.</summary>
    public LinkageChains FindChains(HashedId8 request)
    {
        Require(_ledger.TryGetValue(request, out var slot), "The RA has no record of the reported request.");
        _enquiries.Add(slot);
        return slot.Device.Chains;
    }

    private LinkageChains NewChains(Certificate enrollment)
    {
        byte[] random = entropy.Draw("linkage chains", Wire.Context(enrollment.HashedId8.Value));
        var first = new ChainId(BinaryPrimitives.ReadUInt64BigEndian(random));
        var second = new ChainId(BinaryPrimitives.ReadUInt64BigEndian(random.AsSpan(8)));
        return new(first, second);
    }

    private byte[] Draw(Slot slot) => entropy.Draw("request", slot.Context);

    private Relay RelayFor(Cocoon cocoon) => new(math, entropy, cocoon.EncryptionKey.Value, cocoon.Slot.Context);
}
