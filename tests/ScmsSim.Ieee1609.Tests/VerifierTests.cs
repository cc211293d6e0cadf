using ScmsSim.Crypto.Schemes;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using SHA384 = System.Security.Cryptography.SHA384;

namespace ScmsSim.Ieee1609.Tests;

/// <summary>Chains, omitted payloads and the sentences that explain a verdict.</summary>
public sealed class VerifierTests
{
    private static readonly Examples Pki = Examples.P256;

    private static SignedData Omitting => Pki.Message with
    {
        TbsData = Pki.Message.TbsData with { Payload = new(null, Omitted: true) },
    };

    [Fact]
    public void The_certificates_that_a_message_carries_count_and_each_step_is_told()
    {
        var carrying = Pki.Message with { Signer = new SignerIdentifier.Certificates([Pki.Pseudonym, Pki.Aca, Pki.Root]) };

        var verdict = Verifier.Verify(carrying, []);

        Assert.Equal((SignatureStatus.Valid, null), (verdict.Status, verdict.Missing));
        Assert.Equal(
            $"Signed by {Pki.Pseudonym}. {Pki.Pseudonym} is implicit, with its key reconstructed from {Pki.Aca}. "
            + $"{Pki.Aca} is signed by {Pki.Root}. The self-signature of {Pki.Root} verifies.",
            verdict.Reason);
    }

    [Fact]
    public void A_wrong_signature_is_told_with_its_subject_and_its_key()
    {
        var message = Pki.Message with { Signature = Pki.Root.Signature! };
        var root = Forged(Pki.Root);

        Assert.Equal(
            $"The signature of the message does not verify under the key of {Pki.Pseudonym}.", Verifier.Verify(message, [Pki.Aca]).Reason);
        Assert.Equal($"The signature of {root} does not verify under its own key.", Verifier.Verify(root, []).Reason);
    }

    [Fact]
    public void An_omitted_payload_cannot_be_checked_but_a_forged_signer_still_shows()
    {
        var forged = Omitting with { Signer = new SignerIdentifier.Certificates([Forged(Pki.Aca)]) };

        var verdict = Verifier.Verify(Omitting, [Pki.Aca]);

        Assert.Equal(SignatureStatus.UnknownSigner, verdict.Status);
        Assert.Contains("payload that is omitted", verdict.Reason, StringComparison.Ordinal);
        Assert.Equal(SignatureStatus.Invalid, Verifier.Verify(forged, [Pki.Root]).Status);
    }

    [Fact]
    public void A_request_whose_own_key_is_off_the_curve_is_invalid()
    {
        var offCurve = new PublicKey.Ecc(CurveId.NistP256, new CurvePoint.Compressed(false, Convert.FromHexString($"{1:x64}")));
        var content = Pki.Template("device") with { VerifyKeyIndicator = new VerificationKeyIndicator.VerificationKey(offCurve) };
        var request = new EeEcaCertRequest(Examples.Now, CertificateType.Explicit, content, null).Sign(null, Pki.Curve, Pki.Key("device"));

        var verdict = Verifier.Verify(request.ToData(), []);

        Assert.Equal((SignatureStatus.Invalid, "The key of the request is not a point on nistP256."), (verdict.Status, verdict.Reason));
    }

    [Theory]
    [InlineData(32, false)]
    [InlineData(33, true)]
    public void A_chain_is_followed_for_32_certificates(int length, bool isCut)
    {
        var chain = Chain(length);

        Assert.EndsWith(
            isCut ? "longer than 32 certificates." : "verifies.", Verifier.Verify(chain[^1], chain).Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void A_signature_under_an_unsupported_key_is_not_valid_just_because_its_certificate_is()
    {
        var sm2 = new VerificationKeyIndicator.VerificationKey(new PublicKey.Ecc(CurveId.Sm2, CurvePoint.From(Pki.Curve.Generator)));
        var signer = (Pki.Template("sm2") with { VerifyKeyIndicator = sm2 }).Sign(Pki.Root, Pki.Curve, Pki.Key("root"));
        var message = Pki.Message with { Signer = new SignerIdentifier.Certificates([signer]) };
        var issuer = new IssuerIdentifier.Digest(HashAlgorithm.Sm3, signer.HashedId8);
        var below = new Certificate(CertificateType.Explicit, issuer, Pki.Template("below"), Pki.Root.Signature);

        Assert.Equal(SignatureStatus.Valid, Verifier.Verify(signer, [Pki.Root]).Status);
        Assert.Equal(SignatureStatus.UnknownSigner, Verifier.Verify(message, [Pki.Root]).Status);
        Assert.Equal(SignatureStatus.UnknownSigner, Verifier.Verify(below, [signer, Pki.Root]).Status);
    }

    [Fact]
    public void A_chain_that_was_cut_does_not_spoil_later_checks_of_its_top()
    {
        var chain = Chain(33);
        var verifier = new Verifier(chain);

        verifier.Check(chain[^1]);

        Assert.Equal(SignatureStatus.Valid, verifier.Check(chain[0]).Status);
        Assert.EndsWith("verifies.", verifier.Check(chain[1]).Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void A_certificate_is_checked_again_once_its_issuer_is_learnt()
    {
        var verifier = new Verifier([Pki.Pseudonym]);
        Assert.Equal(Pki.Aca.HashedId8, verifier.Check(Pki.Pseudonym).Missing);

        verifier.Learn(Pki.Aca);

        Assert.Equal(Pki.Curve.MultiplyBase(Pki.PseudonymKey), verifier.Check(Pki.Pseudonym).PublicKey?.ToPoint(Pki.Curve));
    }

    [Fact]
    public void The_certificates_that_were_used_last_stay_known_and_older_ones_go()
    {
        var verifier = new Verifier([]);
        Certificate[] all =
            [.. Enumerable.Range(0, 5000).Select(k => (Pki.Pseudonym.ToBeSigned with { CrlSeries = (ushort)k }).AsImplicit(Pki.Aca))];

        foreach (var certificate in all)
        {
            verifier.Learn(certificate);
            Assert.NotNull(verifier.Find(all[0].HashedId8));
        }

        Assert.Null(verifier.Find(all[1].HashedId8));
        Assert.NotNull(verifier.Find(all[^2047].HashedId8));
    }

    [Fact]
    public void A_digest_takes_the_hash_function_of_the_signers_key()
    {
        var key = new PublicKey.Ecc(CurveId.NistP384, new CurvePoint.Compressed(false, new byte[48]));
        var signer = (Pki.Template("large") with { VerifyKeyIndicator = new VerificationKeyIndicator.VerificationKey(key) })
            .Sign(Pki.Root, Pki.Curve, Pki.Key("root"));
        byte[] data = Pki.Message.TbsData.EncodeForSigning();

        Assert.Equal(SHA384.HashData([.. SHA384.HashData(data), .. SHA384.HashData(signer.Encode())]), Pki.Message.TbsData.Digest(signer));
    }

    [Fact]
    public void A_pre_linkage_value_is_read_only_in_its_own_form_or_the_released_one()
    {
        byte[] secret = Examples.Bytes("psk", 16), nonce = new byte[12], dataKey = Examples.Bytes("data", 16);
        var (key, value) = (new PreSharedKey(secret), Examples.Seed(1).PreLinkageValue(0));
        SymmetricCiphertext Sealed(byte[] under, byte[] plaintext) =>
            new SymmetricCiphertext.Ccm(SymmAlgorithm.Aes128Ccm, nonce, Aes128Ccm.Encrypt(under, nonce, plaintext));
        LinkageValue? Read(byte[] wrapped, byte[] plaintext) => key.DecryptPlv(
            new(1, new EncryptedData([new RecipientInfo.Symmetric(key.Id, Sealed(secret, wrapped))], Sealed(dataKey, plaintext))));

        Assert.Equal(value, Read(dataKey, [3, 0x80, 9, .. value.ToBytes()]));
        Assert.Equal(value, key.DecryptPlv(new(1, key.Encrypt(nonce, value.ToBytes()))));
        Assert.Null(Read(dataKey, [3, 0x81, 9, .. value.ToBytes()]));
        Assert.Null(Read(dataKey, [3, 0x80, 9, .. value.ToBytes(), 0]));
        Assert.Null(Read(dataKey[1..], [3, 0x80, 9, .. value.ToBytes()]));
        Assert.Throws<ArgumentException>(() => new PreSharedKey(secret.AsSpan(1)));
    }

    [Fact]
    public void A_derived_data_key_depends_on_the_shared_one()
    {
        SymmetricCiphertext Under(string label) =>
            ((EncryptedData)new PreSharedKey(Examples.Bytes(label, 16)).EncryptPlv(1, new byte[12], default).EncPlv).Ciphertext;

        Assert.NotEqual(Under("one"), Under("another"));
    }

    private static List<Certificate> Chain(int length)
    {
        List<Certificate> chain = [Pki.Root];
        while (chain.Count < length)
        {
            chain.Add(Pki.Template("root").Sign(chain[^1], Pki.Curve, Pki.Key("root")));
        }

        return chain;
    }

    private static Certificate Forged(Certificate certificate) =>
        new(certificate.Type, certificate.Issuer, certificate.ToBeSigned, Pki.Message.Signature);
}
