using System.Security.Cryptography;
using System.Text;
using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Schemes;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using HashAlgorithm = ScmsSim.Ieee1609.Structures.HashAlgorithm;

namespace ScmsSim.Ieee1609.Tests;

/// <summary>A small PKI with fixed keys, and messages that use most of the structures. They also seed the fuzzer.</summary>
internal sealed class Examples
{
    public static readonly Time32 Now = Time32.OfUsPeriod(600);

    public Examples(Curve curve)
    {
        Curve = curve;
        Root = (Template("root") with { CertIssuePermissions = [new(new SubjectPermissions.All(), 2, -1, (EndEntityType)0xc0)] })
            .Sign(null, curve, Key("root"));
        Aca = (Template("aca") with { EncryptionKey = PublicEncryptionKey.From(curve, Public("aca-enc")), Flags = CertificateTraits.UsesCubk })
            .Sign(Root, curve, Key("root"));
        var pseudonym = Template("device") with { Id = new CertificateId.LinkageData(600, Seed(1).PreLinkageValue(0)) };
        (Pseudonym, PseudonymKey) = IssueImplicit(pseudonym, Aca, Key("aca"));
        Message =
            ToBeSignedData.Of("brake"u8.ToArray(), new(Psid.SafetyMessage, Now.ToTime64())).Sign(Pseudonym, curve, PseudonymKey);
    }

    public static Examples P256 { get; } = new(Curve.NistP256);

    public Curve Curve { get; }

    public Certificate Root { get; }

    public Certificate Aca { get; }

    public Certificate Pseudonym { get; }

    public Scalar PseudonymKey { get; }

    public SignedData Message { get; }

    public static byte[] Bytes(string label, int length) => SHA384.HashData(Encoding.UTF8.GetBytes(label))[..length];

    public static LinkageSeed Seed(ushort laId, string device = "device") => new(laId, Bytes($"{device} {laId}", 16));

    public Scalar Key(string name) => Curve.DerivePrivateKey(Bytes(name, 48));

    public Point Public(string name) => Curve.MultiplyBase(Key(name));

    public ToBeSignedCertificate Template(string name) => new()
    {
        Id = new CertificateId.Name(name),
        ValidityPeriod = new(Now, new(169, DurationUnit.Hours)),
        Region = new GeographicRegion.Identified([new IdentifiedRegion.CountryOnly(840)]),
        AppPermissions = [new(Psid.SafetyMessage)],
        VerifyKeyIndicator = VerificationKeyIndicator.ForKey(Curve, Public(name)),
    };

    public (Certificate Certificate, Scalar Key) IssueImplicit(ToBeSignedCertificate content, Certificate issuer, Scalar issuerKey)
    {
        content =
            content with { VerifyKeyIndicator = VerificationKeyIndicator.ForReconstruction(Curve.Add(Public("b"), Public("k"))) };
        var e = content.EcqvHash(issuer, Curve);
        var r = Ecqv.PrivateKeyContribution(Curve, e, Key("k"), issuerKey);
        return (content.AsImplicit(issuer), Ecqv.ReconstructPrivateKey(Curve, e, Key("b"), r));
    }

    public EncryptedData EncryptTo(Recipient recipient, byte[] plaintext) =>
        recipient.Encrypt(Key("ephemeral"), Bytes("aes", 16), Bytes("nonce", 12), plaintext);

    public CrlContents Crl(CrlBody body) => new(1, Root.HashedId8, Now, new(Now.Seconds + 3600), new(7), body);

    public CrlContents[] Crls() =>
    [
        Crl(LinkedCrl.Create(600, 20, 603, [(Seed(1), Seed(2))])),
        Crl(new CrlBody.Hashes(new(5, [new(Bytes("id", 10), Now)]), IsDelta: true)),
        Crl(new CrlBody.Linked(new(1, 2, null, [new(9, 1, Bytes("a", 16), 2, Bytes("b", 16))], [new(9, 1, Bytes("c", 16))]))),
        Crl(new CrlBody.LinkedWithAlg(new(1, 2, [new(20, [new(1, 2, [new(9, [], [Bytes("d", 16)])])])], null, []))),
    ];

    public ScmsPdu[] Pdus()
    {
        var expansion = new ButterflyExpansion.Aes128(new(Bytes("expansion", 16)));
        var key = PublicEncryptionKey.From(Curve, Public("enc"));
        var plv = new PreSharedKey(Bytes("psk", 16)).EncryptPlv(1, Bytes("nonce", 12), Seed(1).PreLinkageValue(0));
        var response = new AcaEeCertResponse(Now, Pseudonym, Bytes("r", 32));
        var encrypted = EncryptTo(Recipient.Of(Curve, Public("cocoon")), response.Encode());
        var wanted = Template("device");
        return
        [
            new EeRaCertRequest(Now, CertificateType.Implicit, wanted, new AdditionalParams.Original(expansion, key, expansion)),
            new EeRaCertRequest(Now, CertificateType.Explicit, wanted, new AdditionalParams.CompactUnified(expansion)),
            new RaAcaCertRequest(
                Now, CertificateType.Explicit, RaAcaCertRequestOptions.ButterflyExplicit, new(plv, plv), key, wanted),
            new EeEcaCertRequest(Now, CertificateType.Implicit, wanted, "VIN-1"),
            new AcaRaCertResponse(Now, new(1), new AcaResponse.Cubk(encrypted)),
            new EcaEeCertResponse(Now, new(2), [Root], Aca),
            new RaEeCertAck(Now, new(3), 600, Now),
            new RaEeCertInfo(Now, 600, new(4), Now, Bytes("tree", 8)),
            new EeRaDownloadRequest(Now, "258.zip"),
            response,
        ];
    }

    /// <summary>Encodings of certificates and messages.</summary>
    public byte[][] Corpus()
    {
        TwoDLocation place = new(250_330_000, 1_215_654_000);
        GeographicRegion[] regions =
        [
            new GeographicRegion.Circle(place, 500),
            new GeographicRegion.Rectangles([new(place, place)]),
            new GeographicRegion.Polygon([place, place, place]),
            new GeographicRegion.Identified(
                [new IdentifiedRegion.CountryAndRegions(840, [6]), new IdentifiedRegion.CountryAndSubregions(840, [new(6, [75])])]),
        ];
        PsidSspRange[] ranges =
            [new(1, new SspRange.Opaque([Bytes("a", 2)])), new(2, new SspRange.Bitmap(Bytes("a", 1), Bytes("b", 1)))];
        var rich = Template("車") with
        {
            AssuranceLevel = 0xe0,
            AppPermissions = [new(35, new Ssp.Opaque(Bytes("a", 3))), new(0x204097, new Ssp.Bitmap(Bytes("b", 2)))],
            CertRequestPermissions = [new(new SubjectPermissions.Listed(ranges), 0)],
            CanRequestRollover = true,
            AppExtensions = [new(1, Bytes("oid", 4))],
            CertIssueExtensions = [new(1, new ExtensionScope.All())],
            CertRequestExtension = [new(1, new ExtensionScope.Specific(default))],
        };
        var header = new HeaderInfo(
            Psid.SafetyMessage, new(1), new(2), new(1, -1, 4096), Root.HashedId3, new(Root.HashedId3, 1),
            new SymmetricEncryptionKey.Ccm(SymmAlgorithm.Aes128Ccm, Bytes("key", 16)), [Aca.HashedId3], Aca, 1, [new(2, [Bytes("x", 3)])]);
        var detached = new SignedDataPayload(null, new HashedData.Digest(HashAlgorithm.Sha384, Bytes("hash", 48)), Omitted: true);
        Ieee1609Dot2Data[] messages =
        [
            Message,
            Message.ByDigest(),
            new ToBeSignedData(detached, header).Sign(Root, Curve, Key("root")),
            ToBeSignedData.Of(EncryptTo(Recipient.Of(Aca), [1, 2, 3]), new(Psid.ScmsManagement)).Sign(Aca, Curve, Key("aca")),
            .. Crls().Select(crl => ToBeSignedData.Of(crl.Encode(), new(Psid.Crl)).Sign(Root, Curve, Key("root")).ByDigest()),
            .. Pdus()[..3].Select(request => request.Sign(Pseudonym, Curve, PseudonymKey).ToData()),
            Pdus()[3].Sign(null, Curve, Key("device")).ToData(),
            .. Pdus()[4..].Select(pdu => new UnsecuredData(pdu.Encode())),
        ];
        Certificate[] certificates =
            [Root, Aca, Pseudonym, .. regions.Select(region => (rich with { Region = region }).Sign(Aca, Curve, Key("aca")))];
        return [.. certificates.Select(certificate => certificate.Encode()), .. messages.Select(message => message.Encode())];
    }
}
