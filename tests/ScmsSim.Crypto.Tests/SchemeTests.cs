using System.Security.Cryptography;
using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Schemes;

namespace ScmsSim.Crypto.Tests;

public sealed class SchemeTests
{
    private static readonly Curve P256 = Curve.NistP256;

    [Fact]
    public void The_AES_CCM_vectors_pass_and_a_changed_byte_is_noticed()
    {
        foreach (var vector in VectorCase.Load("camp-aesccm", 6))
        {
            byte[] key = vector.Bytes("key"), nonce = vector.Bytes("nonce"), sealedBytes = vector.Bytes("ciphertextAndTag");
            Assert.Equal(sealedBytes, Aes128Ccm.Encrypt(key, nonce, vector.Bytes("plaintext")));
            Assert.Equal(vector.Bytes("plaintext"), Aes128Ccm.Decrypt(key, nonce, sealedBytes));
            sealedBytes[0] ^= 1;
            Assert.Null(Aes128Ccm.Decrypt(key, nonce, sealedBytes));
            Assert.Null(Aes128Ccm.Decrypt(key, nonce, sealedBytes.AsSpan(0, 5)));
        }
    }

    [Fact]
    public void The_ECDH_vectors_pass_on_both_engines()
    {
        var vectors = VectorCase.Load("camp-ecdh", 25);
        foreach (var engine in (ICurveEngine[])[new BouncyCastleEngine(P256), new FastEngine(P256, 1)])
        {
            Point[] points = [.. vectors.Select(vector => P256.ParsePoint(vector.Point("peerPublicKey")))];
            engine.Multiply([.. vectors.Select(vector => Key(vector, "privateKey"))], points, points);
            Assert.Equal(vectors.Select(vector => vector["sharedSecret"]), points.Select(point => point.ToString()[2..]));
        }
    }

    [Fact]
    public void The_KDF2_vectors_pass()
    {
        foreach (var vector in VectorCase.Load("camp-kdf2", 4))
        {
            byte[] output = new byte[vector.Number("outputBytes")];
            Ecies.Kdf2(vector.Bytes("sharedSecret"), vector.Bytes("derivationParameter"), output);
            Assert.Equal(vector["output"], Hex(output));
        }
    }

    [Fact]
    public void The_ECIES_vectors_pass_both_ways()
    {
        foreach (var vector in VectorCase.Load("camp-ecies", 4))
        {
            var sent = P256.Multiply(Key(vector, "ephemeralPrivateKey"), P256.ParsePoint(vector.Point("recipientPublicKey")));
            var received = P256.Multiply(Key(vector, "recipientPrivateKey"), P256.ParsePoint(vector.Point("ephemeralPublicKey")));
            var wrapped = Ecies.Wrap(sent, vector.Bytes("p1"), vector.Bytes("plaintextKey"));

            Assert.Equal((vector["ciphertext"], vector["tag"]), (Hex(wrapped.Ciphertext.Span), Hex(wrapped.Tag.Span)));
            Assert.Equal(vector.Bytes("plaintextKey"), Ecies.Unwrap(received, vector.Bytes("p1"), wrapped));
            Assert.Null(Ecies.Unwrap(received, [], wrapped));
        }
    }

    [Fact]
    public void The_ECQV_vectors_pass_given_their_own_e()
    {
        foreach (var vector in VectorCase.Load("camp-ecqv", 2))
        {
            // These follow SEC 4, which shifts the hash right by one bit. IEEE 1609.2 does not.
            var e = P256.Scalar(Integer(SHA256.HashData(vector.Bytes("certificate"))) >> 1);
            Point value = P256.ParsePoint(vector.Point("reconstructionPoint")), issuer = P256.ParsePoint(vector.Point("caPublicKey"));
            var r = Ecqv.PrivateKeyContribution(P256, e, Key(vector, "caEphemeralPrivateKey"), Key(vector, "caPrivateKey"));

            Assert.Equal(vector["privateKeyReconstructionValue"], Hex(r.Reveal()));
            Assert.Equal(
                vector["reconstructedPrivateKey"], Hex(Ecqv.ReconstructPrivateKey(P256, e, Key(vector, "requestPrivateKey"), r).Reveal()));
            Assert.All(
                [Ecqv.ReconstructPublicKey(P256, e, value, issuer), Ecqv.ReconstructPublicKeys(new FastEngine(P256, 1), [e], [value], issuer)[0]],
                key => Assert.Equal(vector.Point("reconstructedPublicKey"), key.ToUncompressed()));
        }
    }

    [Fact]
    public void The_individual_linkage_vectors_pass()
    {
        var vectors = VectorCase.Load("camp-linkage", 4).Where(vector => vector["kind"] == "individual").ToList();
        Assert.Equal(2, vectors.Count);
        foreach (var vector in vectors)
        {
            LinkageValue Half(string la)
            {
                var seed = new LinkageSeed(Convert.ToUInt16(vector[$"{la}Id"], 16), vectors[0].Bytes($"{la}Seed")).Advance(
                    (int)vector.Number("i"));
                Assert.Equal(vector[$"{la}Seed"], Hex(seed.Reveal()));
                Assert.Equal(vector[$"{la}PreLinkageValue"], seed.PreLinkageValue(vector.Number("j")).ToString());
                return seed.PreLinkageValue(vector.Number("j"));
            }

            Assert.Equal(vector["linkageValue"], Half("la1").Xor(Half("la2")).ToString());
        }
    }

    [Theory]
    [InlineData("nistP256")]
    [InlineData("brainpoolP256r1")]
    public void Batch_signatures_equal_BouncyCastles_own_and_both_verifiers_judge_them(string name)
    {
        var (curve, random) = (CurveNamed(name), new Random(5));
        Scalar[] keys = [.. Enumerable.Range(0, 12).Select(_ => curve.DerivePrivateKey(random.NextBytes(48)))];
        byte[][] digests = [.. keys.Select(_ => random.NextBytes(32))];

        var signatures = Ecdsa.Sign(new FastEngine(curve, 1), keys, digests);

        for (int k = 0; k < keys.Length; k++)
        {
            var (single, key) = (Ecdsa.Sign(curve, keys[k], digests[k]), curve.MultiplyBase(keys[k]));
            using var verifier = new EcdsaVerifier(curve, key);
            Assert.Equal((Hex(single.R.Span), Hex(single.S.Span)), (Hex(signatures[k].R.Span), Hex(signatures[k].S.Span)));
            Assert.True(verifier.Verify(digests[k], signatures[k]) && Ecdsa.Verify(curve, key, digests[k], signatures[k]));
            Assert.False(verifier.Verify(new byte[32], signatures[k]) || Ecdsa.Verify(curve, key, new byte[32], signatures[k]));
        }
    }

    private static Scalar Key(VectorCase vector, string field) => P256.ParsePrivateKey(vector.Bytes(field));
}
