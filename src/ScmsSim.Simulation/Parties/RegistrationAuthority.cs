using System.Buffers.Binary;
using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Kdfs;
using ScmsSim.Crypto.Schemes;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Faults;
using ScmsSim.Simulation.Primitives;
using ScmsSim.Simulation.Scenarios;

namespace ScmsSim.Simulation.Parties;

/// <summary>The RA. It knows each device and its cocoon keys, and must never see a certificate or a linkage value.</summary>
internal sealed class RegistrationAuthority
{
    private readonly ICurveEngine _engine;
    private readonly Kdf _kdf;
    private readonly Policy _policy;
    private readonly Entropy _entropy;
    private readonly Credential _credential;
    private readonly Scalar _decryptionKey;
    private readonly bool _shuffles;
    private readonly KeySwap? _swap;
    private readonly Dictionary<HashedId8, LinkageChains> _ledger = [];

    public RegistrationAuthority(
        ICurveEngine engine,
        Kdf kdf,
        Policy policy,
        IReadOnlyList<Fault> faults,
        Entropy entropy,
        Func<ToBeSignedCertificate, Certificate> certify)
    {
        (_engine, _kdf, _policy, _entropy) = (engine, kdf, policy, entropy);
        _shuffles = !faults.Contains(Fault.NoShuffle);
        _swap = faults.Contains(Fault.RaSwapsKey) ? new(engine, entropy) : null;
        _decryptionKey = entropy.DrawKey(Curve, "encryption");
        var key = entropy.DrawKey(Curve, "signing");
        _credential = new(
            certify(RootAuthority.Describe("ra", Curve, key) with
            {
                CertRequestPermissions = [RootAuthority.SafetyMessages],
                EncryptionKey = PublicEncryptionKey.From(Curve, Curve.MultiplyBase(_decryptionKey)),
            }),
            key);
    }

    public Certificate Certificate => _credential.Certificate;

    private Curve Curve => _engine.Curve;

    /// <summary>Decrypts devices' requests, and checks each one's enrollment certificate, signature and keys.</summary>
    public Registration[] Admit(IReadOnlyList<byte[]> messages, PublicPki pki)
    {
        using var eca = KnownSigner.UnderRoot(Curve, pki.Eca, pki.Root);
        var self = Recipient.Of(Certificate);
        var plaintexts = _engine.OpenAll(
            [.. messages.Select(message => Wire.Message<EncryptedData>(message) is { } encrypted ? self.Find(encrypted) : null)], _ =>
                _decryptionKey);
        return [.. plaintexts.Select(plaintext =>
        {
            var signed = Wire.Request(plaintext) ?? throw new ProtocolException("The RA cannot read a device's request.");
            var enrollment = signed.Signer.Certificate();
            ProtocolException.Unless(
                enrollment is not null && eca.Signed(enrollment), "The RA got a request from a device that the ECA did not enrol.");
            using var device = KnownSigner.Of(Curve, enrollment);
            ProtocolException.Unless(device.Signed(signed), "The RA got a request whose signature is wrong.");
            var request = signed.TbsRequest as EeRaCertRequest;
            var keys = request is null || request.Type != _policy.Type ? null : ButterflyParameters.Read(request, _policy.Variant, Curve);
            ProtocolException.Unless(keys is not null, "The RA got a request that is not for this deployment's butterfly keys.");
            byte[] ids = _entropy.Draw("linkage chains", Wire.Context(enrollment.HashedId8.Value));
            ChainId Chain(int at) => new(BinaryPrimitives.ReadUInt64BigEndian(ids.AsSpan(at)));
            return new Registration(enrollment, request!, keys, new(Chain(0), Chain(8)));
        })];
    }

    /// <summary>A + f·G for each device and index, in the order given.</summary>
    public Cocoon[] Expand(IReadOnlyList<(Registration Device, IndexRun Indices)> orders)
    {
        var expander = new CocoonExpander(_kdf, _engine);
        var signing = Keys(Purpose.Signing);
        var encryption = _policy.Variant == Variant.Original ? Keys(Purpose.Encryption) : signing;
        return [.. orders
            .SelectMany(order => Enumerable.Range(0, order.Indices.Count).Select(offset => (order.Device, Index: order.Indices[offset])))
            .Select((one, k) => new Cocoon(one.Device, one.Index, signing[k], encryption[k]))];

        CocoonPublicKey[] Keys(Purpose purpose)
        {
            CocoonOrder[] batch = [.. orders.Select(order => new CocoonOrder(order.Device.Keys, purpose, order.Indices))];
            var values = new ExpansionValue[orders.Sum(order => order.Indices.Count)];
            var keys = new CocoonPublicKey[values.Length];
            expander.DeriveExpansionValues(batch, values);
            expander.Expand(batch, values, keys);
            return keys;
        }
    }

    /// <summary>Makes one request to the ACA for each cocoon, and shuffles them. A zero key cannot be encoded, and gets none.</summary>
    public Forwarded[] Forward(IEnumerable<(Cocoon Cocoon, LinkageInfo Linkage)> pool)
    {
        var usable =
            from one in pool
            where !one.Cocoon.SigningKey.Value.IsInfinity && !one.Cocoon.EncryptionKey.Value.IsInfinity
            select (one.Cocoon, one.Linkage, Random: _entropy.Draw("request", one.Cocoon.Context));

        // Sorting by a secret random number is a uniform shuffle.
        var ordered = (_shuffles ? usable.OrderBy(one => BinaryPrimitives.ReadUInt128BigEndian(one.Random.AsSpan(16))) : usable).ToList();
        var signed = _engine.SignAll([.. ordered.Select(one => RequestFor(one.Cocoon, one.Linkage, one.Random))], _ => _credential);
        var messages = signed.Select(request => request.ToData().Encode());
        return [.. messages.Select((message, k) => new Forwarded(ordered[k].Cocoon, message, Wire.HashOf(message)))];
    }

    /// <summary>Checks the ACA's responses, and addresses the encrypted part of each to its device.</summary>
    public Delivery[] Deliver(IReadOnlyList<Forwarded> requests, IReadOnlyList<byte[]> responses, PublicPki pki)
    {
        using var aca = KnownSigner.UnderRoot(Curve, pki.Aca, pki.Root);
        var open = requests.ToDictionary(request => request.Hash, request => request.Cocoon);
        var answers = responses.Select(message =>
        {
            var signed = Wire.Message<SignedData>(message);
            ProtocolException.Unless(signed is not null && aca.Signed(signed), "The RA got a response that the ACA did not sign.");
            var response = Wire.Pdu<AcaRaCertResponse>(signed.UnsecuredPayload);
            var inner = (response?.AcaResponse as AcaResponse.EncryptedSigned)?.Spdu ?? (response?.AcaResponse as AcaResponse.Cubk)?.Spdu;
            return inner is not null && open.Remove(response!.RequestHash, out var cocoon)
                ? (Cocoon: cocoon, Response: inner)
                : throw new ProtocolException("The RA got a response that answers none of its requests.");
        }).ToList();
        var contents = _swap?.ReadAndReseal(answers) ?? [.. answers.Select(answer => answer.Response)];
        return [.. answers.Select(
            (answer, k) => new Delivery(answer.Cocoon.Device.Enrollment.HashedId8, answer.Cocoon.Index, contents[k].Encode()))];
    }

    /// <summary>Files requests so that they can be traced for a revocation. For one thread at a time.</summary>
    public void Remember(IEnumerable<Forwarded> requests)
    {
        foreach (var request in requests)
        {
            _ledger[request.Hash] = request.Cocoon.Device.Chains;
        }
    }

    /// <summary>The RA's part in a revocation: from a request to its device's chains, without naming the device.</summary>
    public LinkageChains ChainsOf(HashedId8 request) =>
        _ledger.TryGetValue(request, out var chains)
            ? chains
            : throw new ProtocolException("The RA has no record of the reported request.");

    private RaAcaCertRequest RequestFor(Cocoon cocoon, LinkageInfo linkage, byte[] random)
    {
        bool compact = _policy.Variant == Variant.CompactUnified, isExplicit = _policy.Type == CertificateType.Explicit;
        var replyKey = _swap?.PublicKey ?? cocoon.EncryptionKey.Value;
        var key = compact ? replyKey : cocoon.SigningKey.Value;
        return new(
            _policy.Now,
            _policy.Type,
            (isExplicit ? RaAcaCertRequestOptions.ButterflyExplicit : 0) | (compact ? RaAcaCertRequestOptions.Cubk : 0),
            linkage,
            compact ? null : PublicEncryptionKey.From(Curve, replyKey),
            cocoon.Device.Request.TbsCert with
            {
                // The linkage value is a placeholder, which the ACA replaces.
                Id = new CertificateId.LinkageData(checked((ushort)cocoon.Index.I), new(random.AsSpan(0, LinkageValue.Length))),
                ValidityPeriod = Policy.ValidityOf(cocoon.Index.I),
                VerifyKeyIndicator = isExplicit
                    ? VerificationKeyIndicator.ForKey(Curve, key)
                    : VerificationKeyIndicator.ForReconstruction(key),
            });
    }
}
