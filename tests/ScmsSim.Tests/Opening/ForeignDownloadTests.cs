using System.Text.Json;
using Org.BouncyCastle.Math;
using ScmsSim.Ieee1609;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using static ScmsSim.Tests.Inspecting.Specimens;

namespace ScmsSim.Tests.Opening;

/// <summary>Downloads that our own ACA did not make.</summary>
public sealed class ForeignDownloadTests : IDisposable
{
    private static readonly Implementation Device = new();

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_vendors_bundle_opens_with_its_own_keys_and_issuer()
    {
        static byte[] Sample(string name) => File.ReadAllBytes(Requires.SharedFile("samples", name));
        var iss = JsonElement.Parse(Sample("keys.json")).At("iss");
        Save("in/dwnl_sgn.priv", Convert.FromHexString(iss.Text("caterpillarSigningPrivate")));
        Save("in/sgn_expnsn.key", Convert.FromHexString(iss.Text("signingExpansionKey")));
        Save("in/trustedcerts/pca", Sample("iss-pca.cert"));
        foreach (var one in iss.At("certificates").EnumerateArray())
        {
            string stem = $"in/download/{one.Number("i"):X}/{one.Number("i"):X}_0";
            Save($"{stem}.cert", Sample(one.Text("certificate")));
            Save($"{stem}.s", Convert.FromHexString(one.Text("privateKeyReconstructionValue")));
        }

        var json = Cli.Run("open", _folder["in"], "--out", _folder["out"], "--json").Json();

        Assert.Equal(iss.At("certificates")[1].Text("derived.finalPublic"), json.At("certificates")[1].Text("publicKey"));
        Assert.Equal(iss.At("certificates")[0].Text("derived.finalPrivate"), File.ReadAllText(_folder["out/7a_0.key"]).Trim());
    }

    [Theory]
    [InlineData(0, true, null)]
    [InlineData(1, true, "shifted-e")]
    [InlineData(0, false, "no-issuer")]
    public void A_bundle_is_opened_or_its_issuers_mistake_named(int shift, bool hasIssuer, string? id)
    {
        var (certificate, r) = Issue(shift);
        Save("258_0.cert", certificate.Encode());
        Save("258_0.s", r);
        string[] issuer = hasIssuer ? ["--issuer", _folder.Write("root.cert", Root.Encode())] : [];

        var json = Cli.Run(["open", _folder["258_0.cert"], .. Device.KeyFlags, .. issuer, "--json"]).Json(id is null ? 0 : 1);

        Assert.Equal(id, id is null ? json.At("certificates")[0].At("problem").GetString() : json.Text("diagnosis.id"));
    }

    /// <summary>Version 1.0 and CAMP both signed the encrypted message directly. CAMP's PDU has version 1.</summary>
    [Theory]
    [InlineData(2, 0, "lack the unsecured layer")]
    [InlineData(1, 1, "CAMP's older response")]
    public void The_older_form_opens_unless_its_PDU_is_CAMPs(byte version, int status, string words)
    {
        var (certificate, r) = Issue(shift: 0);
        byte[] pdu = [version, .. new AcaEeCertResponse(default, certificate, r).Encode()[1..]];
        var B = P256.ParsePoint(Device.Point(600, 0).GetEncoded());
        var encrypted = Recipient.Of(P256, B).Encrypt(Key, new byte[16], new byte[12], new UnsecuredData(pdu).Encode());
        Save("258_0", ToBeSignedData.Of(encrypted, new(Psid.ScmsManagement)).Sign(Root, P256, Key).Encode());

        Assert.Contains(words, Cli.Run(["open", _folder["258_0"], .. Device.KeyFlags]).Printed(status), StringComparison.Ordinal);
    }

    /// <summary>The chain's top names the root, and either has its signature or only pretends to.</summary>
    [Theory]
    [InlineData(3, true, 0)]
    [InlineData(3, false, 1)]
    [InlineData(40, false, 1)]
    public void A_carried_chain_counts_only_where_it_was_verified_up_to_the_given_issuer(int length, bool isGenuine, int status)
    {
        List<Certificate> chain = [Content("top").Sign(Root, P256, isGenuine ? Key : P256.Negate(Key))];
        while (chain.Count < length)
        {
            chain.Insert(0, Content("aca").Sign(chain[0], P256, Key));
        }

        var (certificate, r) = Issue(shift: 0, chain[0]);
        Save("258_0", (SignedBy(chain[0], Sealed(certificate, r)) with { Signer = new SignerIdentifier.Certificates(chain) }).Encode());

        Assert.Equal(1 - status, Open("258_0", status).Number("opened"));
    }

    [Fact]
    public void A_chain_through_a_key_that_cannot_be_checked_does_not_count()
    {
        var sm2 = new PublicKey.Ecc(CurveId.Sm2, CurvePoint.From(P256.Generator));
        var top = (Content("top") with { VerifyKeyIndicator = new VerificationKeyIndicator.VerificationKey(sm2) }).Sign(Root, P256, Key);
        var pretender = new Certificate(
            CertificateType.Explicit, new IssuerIdentifier.Digest(HashAlgorithm.Sm3, top.HashedId8), Content("ica"), Root.Signature);
        var aca = Content("aca").Sign(pretender, P256, Key);
        var (certificate, r) = Issue(shift: 0, aca);
        var response = SignedBy(aca, Sealed(certificate, r)) with { Signer = new SignerIdentifier.Certificates([aca, pretender, top]) };
        Save("258_0", response.Encode());

        Assert.Equal("wrong-issuer", Open("258_0", status: 1).Text("diagnosis.id"));
    }

    [Fact]
    public void A_response_that_breaks_one_rule_is_refused_for_it()
    {
        var (certificate, r) = Issue(shift: 0);
        var (late, lateR) = Issue(shift: 0, id: new CertificateId.LinkageData(601, default));
        string Problem(Ieee1609Dot2Data response)
        {
            Save("258_0", response.Encode());
            return Open("258_0", status: 1).At("certificates")[0].Text("problem");
        }

        var other = Content("other").Sign(Root, P256, Key);
        Assert.Contains("but its certificate was issued by", Problem(SignedBy(other, Sealed(certificate, r))), StringComparison.Ordinal);
        Assert.Contains("from an ACA with usesCubk", Problem(Sealed(certificate, r)), StringComparison.Ordinal);
        Assert.Contains("lacks the ACA's share", Problem(SignedBy(Root, Sealed(certificate, null))), StringComparison.Ordinal);
        Assert.Contains("601, but its key for period 600", Problem(SignedBy(Root, Sealed(late, lateR))), StringComparison.Ordinal);
    }

    [Fact]
    public void A_bundles_files_must_be_whole_paired_and_for_different_keys()
    {
        var (certificate, r) = Issue(shift: 0);
        var (twin, twinR) = Issue(shift: 0, id: new CertificateId.Name("twin"));
        Save("in/a/258_0.cert", certificate.Encode());
        Save("in/a/258_0.s", r);
        Save("in/b/258_0.cert", twin.Encode());
        Save("in/b/258_0.s", twinR);
        Save("in/258_1.cert", certificate.Encode());
        Save("in/258_2.s", r);
        Save("in/258_3.cert", certificate.Encode());
        Save("in/258_3.s", r[1..]);

        var json = Open("in", status: 1);

        Assert.Equal((5, 1), (json.Number("total"), json.Number("opened")));
        Assert.All(
            ["has the same i and j", "no .s file", "no .cert file", "must have 32 bytes, but has 31"],
            problem => Assert.Contains(problem, json.At("certificates").GetRawText(), StringComparison.Ordinal));
    }

    private static EncryptedData Sealed(Certificate certificate, Octets? r)
    {
        byte[] plaintext = new UnsecuredData(new AcaEeCertResponse(default, certificate, r).Encode()).Encode();
        return Recipient.Of(P256, P256.ParsePoint(Device.Point(600, 0).GetEncoded())).Encrypt(Key, new byte[16], new byte[12], plaintext);
    }

    private static SignedData SignedBy(Certificate signer, EncryptedData response) =>
        ToBeSignedData.Of(response.Encode(), new(Psid.ScmsManagement)).Sign(signer, P256, Key);

    /// <summary>R = B + k·G and r = e·k + d, on BouncyCastle's numbers.</summary>
    private static (Certificate Certificate, byte[] R) Issue(int shift, Certificate? issuer = null, CertificateId? id = null)
    {
        issuer ??= Root;
        var k = BigInteger.ValueOf(1234);
        var R = P256.ParsePoint(Device.Point(600, 0).Add(Device.Curve.G.Multiply(k)).GetEncoded());
        var content = Content("car") with { VerifyKeyIndicator = VerificationKeyIndicator.ForReconstruction(R) };
        content = content with { Id = id ?? content.Id };
        var e = new BigInteger(1, content.Digest(issuer)).ShiftRight(shift);
        return (content.AsImplicit(issuer),
            Convert.FromHexString(Implementation.Hex(e.Multiply(k).Add(new(1, Key.Reveal())).Mod(Device.Curve.N))));
    }

    private JsonElement Open(string name, int status) =>
        Cli.Run(["open", _folder[name], .. Device.KeyFlags, "--issuer", _folder.Write("root.cert", Root.Encode()), "--json"]).Json(status);

    private void Save(string name, byte[] content)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(_folder[name])!);
        _folder.Write(name, content);
    }
}
