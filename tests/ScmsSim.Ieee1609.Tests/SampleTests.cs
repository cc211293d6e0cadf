using System.Text.Json;
using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Kdfs;
using ScmsSim.Crypto.Schemes;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Ieee1609.Tests;

/// <summary>Certificates and messages made by other implementations.</summary>
public class SampleTests
{
    private static readonly Curve P256 = Curve.NistP256;

    private static JsonElement Keys => JsonElement.Parse(Read("keys.json"));

    internal static byte[][] All()
    {
        byte[][] files = [.. Directory.GetFiles(Requires.SharedFile("samples", ""))
            .Where(path => Path.GetExtension(path) is ".cert" or ".spdu").Order().Select(File.ReadAllBytes)];
        Assert.Equal(24, files.Length);
        return files;
    }

    [Fact]
    public void Every_sample_encodes_to_the_same_bytes_and_is_fully_labelled() =>
        Assert.All(All(), bytes => Invariants.Hold(bytes, []));

    [Theory]
    [InlineData("iss-pca.cert", "da766b0e278fd23d")]
    [InlineData("escrypt-rca.cert", "dae1f5a93c13f61b")]
    [InlineData("escrypt-enrollment.cert", "4b4ff63aee46150f")]
    [InlineData("eu-tlm.cert", "e7a4b2b045e7acf9")]
    public void A_certificate_has_its_published_id(string file, string id)
    {
        Assert.Equal(id, Cert(file).HashedId8.ToString());
        Assert.Equal(id[^6..], Cert(file).HashedId3.ToString());
    }

    [Theory]
    [InlineData(SignatureStatus.UnknownSigner, "iss-pca.cert")]
    [InlineData(SignatureStatus.None, "iss-pseudonym-7A_0.cert")]
    [InlineData(SignatureStatus.Invalid, "iss-bsm-badsig.spdu", "iss-pca.cert")]
    [InlineData(SignatureStatus.UnknownSigner, "iss-bsm-badsig.spdu")]
    [InlineData(SignatureStatus.Valid, "escrypt-rca.cert")]
    [InlineData(SignatureStatus.Valid, "escrypt-ica.cert", "escrypt-rca.cert")]
    [InlineData(SignatureStatus.Valid, "escrypt-eca.cert", "escrypt-ica.cert")]
    [InlineData(SignatureStatus.Valid, "escrypt-pca.cert", "escrypt-rca.cert", "escrypt-ica.cert")]
    [InlineData(SignatureStatus.Valid, "escrypt-ra.cert", "escrypt-ica.cert")]
    [InlineData(SignatureStatus.UnknownSigner, "escrypt-ra.cert", "escrypt-rca.cert")]
    [InlineData(SignatureStatus.Valid, "escrypt-ack.spdu", "escrypt-ra.cert")]
    [InlineData(SignatureStatus.None, "escrypt-request-encrypted.spdu")]
    [InlineData(SignatureStatus.UnknownSigner, "escrypt-request-signed.spdu", "escrypt-eca.cert")]
    [InlineData(SignatureStatus.Valid, "lg-request-explicit-signed.spdu")]
    [InlineData(SignatureStatus.Invalid, "lg-d-hash-crl-badsig.spdu")]
    [InlineData(SignatureStatus.Valid, "eu-tlm.cert")]
    [InlineData(SignatureStatus.Valid, "eu-ectl.spdu", "eu-tlm.cert")]
    [InlineData(SignatureStatus.UnknownSigner, "usdot-bsm-digest.spdu")]
    public void A_signature_has_its_known_status(SignatureStatus expected, string file, params string[] issuers)
    {
        var result = file.EndsWith(".cert", StringComparison.Ordinal)
            ? Verifier.Verify(Cert(file), issuers.Select(Cert))
            : Verifier.Verify(Message(file), issuers.Select(Cert));
        Assert.True(expected == result.Status, result.Reason);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void The_caterpillar_key_leads_to_the_private_key_of_a_real_pseudonym(int which)
    {
        var iss = new VectorCase(Keys.GetProperty("iss"));
        var entry = new VectorCase(iss.Json.GetProperty("certificates")[which]);
        var derived = new VectorCase(entry.Json.GetProperty("derived"));
        Certificate issuer = Cert(iss["issuer"]), pseudonym = Cert(entry["certificate"]);
        var id = Assert.IsType<CertificateId.LinkageData>(pseudonym.ToBeSigned.Id);
        var f = new ExpansionFunction(P256, KdfRegistry.Ieee, new(iss.Bytes("signingExpansionKey")), Purpose.Signing)
            .Evaluate(new(id.ICert, entry.Number("j")));
        var cocoon = P256.Expand(new CaterpillarPrivateKey(P256.ParsePrivateKey(iss.Bytes("caterpillarSigningPrivate"))), f);

        var e = pseudonym.ToBeSigned.EcqvHash(issuer, P256);
        var key = Ecqv.ReconstructPrivateKey(P256, e, cocoon.Value, P256.ParseScalar(entry.Bytes("privateKeyReconstructionValue")));

        Assert.Equal(derived["hashedId8"], pseudonym.HashedId8.ToString());
        Assert.Equal(derived.Bytes("e"), e.Reveal());
        Assert.Equal(derived.Bytes("finalPrivate"), key.Reveal());
        Assert.Equal(derived["finalPublic"], P256.MultiplyBase(key).ToString());
        Assert.Equal(P256.MultiplyBase(key), Verifier.Verify(pseudonym, [issuer]).PublicKey!.ToPoint(P256));
        Assert.NotNull(id.Group);
        Assert.All(Invariants.Flatten(pseudonym.Describe()), field => Assert.False(string.IsNullOrEmpty(field.Meaning), field.Name));
    }

    [Fact]
    public void The_enrollment_key_reconstructs()
    {
        var keys = new VectorCase(Keys.GetProperty("escrypt"));
        Certificate eca = Cert("escrypt-eca.cert"), enrollment = Cert("escrypt-enrollment.cert");
        var key = Ecqv.ReconstructPrivateKey(
            P256,
            enrollment.ToBeSigned.EcqvHash(eca, P256),
            P256.ParseScalar(keys.Bytes("enrollmentRequestPrivate")),
            P256.ParseScalar(keys.Bytes("enrollmentReconstructionValue")));

        Assert.Equal(keys.Json.GetProperty("derived").GetProperty("enrollmentPublic").GetString(), P256.MultiplyBase(key).ToString());
        Assert.Equal(P256.MultiplyBase(key), Verifier.Verify(enrollment, [eca]).PublicKey!.ToPoint(P256));
    }

    [Fact]
    public void The_root_allows_chains_of_any_length() =>
        Assert.Equal(-1, Cert("escrypt-rca.cert").ToBeSigned.CertIssuePermissions![0].ChainLengthRange);

    [Fact]
    public void The_escrypt_request_decrypts_to_a_request_of_version_1()
    {
        var key = new VectorCase(Keys.GetProperty("escrypt").GetProperty("encryptionPrivate")).Bytes("ra");
        byte[] plaintext = Decrypt("escrypt-request-encrypted.spdu", "escrypt-ra.cert", key);

        Assert.Equal(Read("escrypt-request-signed.spdu"), plaintext);
        Assert.Contains("tbsRequest.version", Assert.Throws<CoerException>(() => Request(plaintext)).Path, StringComparison.Ordinal);
    }

    [Fact]
    public void The_lg_request_decrypts_and_verifies_under_an_implicit_certificate()
    {
        var key = new VectorCase(Keys.GetProperty("lg")).Bytes("lg-a-ra.cert encryptionPrivate");
        byte[] plaintext = Decrypt("lg-a-request-original.spdu", "lg-a-ra.cert", key);

        Assert.Equal(SignatureStatus.Valid, Verifier.Verify(Ieee1609Dot2Data.Decode(plaintext), [Cert("lg-a-eca.cert")]).Status);
        Assert.Equal(CertificateType.Implicit, Request(plaintext).Signer.Certificate()!.Type);
        Assert.IsType<AdditionalParams.Original>(Assert.IsType<EeRaCertRequest>(Request(plaintext).TbsRequest).AdditionalParams);
        Assert.Equal(plaintext, Request(plaintext).ToData().Encode());
    }

    [Fact]
    public void The_lg_crl_is_an_empty_hash_list()
    {
        var payload = Assert.IsType<SignedData>(Message("lg-d-hash-crl-badsig.spdu")).UnsecuredPayload!.Value;
        var crl = CrlContents.Decode(payload.Span);

        Assert.Empty(Assert.IsType<CrlBody.Hashes>(crl.TypeSpecific).List.Entries);
        Assert.Equal(payload.ToArray(), crl.Encode());
    }

    private static byte[] Read(string name) => File.ReadAllBytes(Requires.SharedFile("samples", name));

    private static Certificate Cert(string name) => Certificate.Decode(Read(name));

    private static Ieee1609Dot2Data Message(string name) => Ieee1609Dot2Data.Decode(Read(name));

    private static SignedCertificateRequest Request(byte[] spdu) =>
        SignedCertificateRequest.Decode(Assert.IsType<CertificateRequestData>(Ieee1609Dot2Data.Decode(spdu)).Request.Span);

    private static byte[] Decrypt(string message, string recipient, byte[] key)
    {
        byte[]? plaintext = Recipient.Of(Cert(recipient)).Decrypt((EncryptedData)Message(message), P256.ParsePrivateKey(key));
        Assert.Equal(new VectorCase(Keys.GetProperty("plaintexts")).Bytes(message), plaintext);
        return plaintext!;
    }
}
