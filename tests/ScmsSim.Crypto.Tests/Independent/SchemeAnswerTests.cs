using System.Security.Cryptography;
using System.Text;
using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Schemes;

namespace ScmsSim.Crypto.Tests.Independent;

/// <summary>Known answers from Python's cryptography 48, which runs on OpenSSL: AESCCM, X963KDF, ECDH and deterministic ECDSA.</summary>
public sealed class SchemeAnswerTests
{
    [Theory]
    [InlineData(0, "0a3f5323dafd91e29f8104692df61412")]
    [InlineData(9, "f00e2fad1b3caeb31782d34ee0378b32663ec4731383065ede")]
    [InlineData(16, "f00e2fad1b3caeb3174eee86ad846513c10314b5e743684937585e434109a415")]
    [InlineData(40, "f00e2fad1b3caeb3174eee86ad846513102b3a1f1516c53ea7504d407bbc52918baa4b7d9d0f7f24ded5ba1b27de1bdfb7f10a94c6dda8d8")]
    public void AES_CCM_gives_the_known_ciphertext_and_refuses_a_changed_one(int length, string expected)
    {
        byte[] key = Counting.From(0, 16);
        byte[] nonce = Counting.From(0x40, 12);
        byte[] plaintext = Counting.From(0x80, length);
        byte[] ciphertext = Convert.FromHexString(expected);

        Assert.Equal(ciphertext, Aes128Ccm.Encrypt(key, nonce, plaintext));
        Assert.Equal(plaintext, Aes128Ccm.Decrypt(key, nonce, ciphertext));
        ciphertext[^1] ^= 1;
        Assert.Null(Aes128Ccm.Decrypt(key, nonce, ciphertext));
    }

    [Theory]
    [InlineData(0, "04a6950a06d3e3308ad7d3606ef810eb")]
    [InlineData(32, "dd1861b9cb9f0622723ca865c55e6122d5782fbab0cfc6afe97e81783d2538148c2855f2f888928cc624c941a90ea946")]
    public void KDF2_gives_the_known_output(int parameterLength, string expected)
    {
        byte[] output = new byte[expected.Length / 2];

        Ecies.Kdf2(Counting.From(0, 32), Counting.From(0x80, parameterLength), output);

        Assert.Equal(expected, Hex(output));
    }

    [Theory]
    [InlineData(
        "nistP256",
        "4fe243908f378aa1c2a69538822e6ed908c3225d8692575507c649901245150a",
        "a2beb8c8579546f074234ce9a9f9bb04",
        "e39250bb27231113c3b242fa91d4ba37")]
    [InlineData(
        "brainpoolP256r1",
        "86f3518ac48ca1b85258e819f307ccbea0cedff4e7e8471bdc0d97141e241e23",
        "4d4fab6c5eb3b7813768b5ec0c3ae01b",
        "01c90e08254337c2dbe1950c3e4d5795")]
    public void ECDH_and_ECIES_give_the_known_secret_and_wrapped_key(string name, string secret, string ciphertext, string tag)
    {
        var curve = CurveNamed(name);
        var ephemeralKey = curve.ParsePrivateKey(Counting.From(0x01, 32));
        var recipientKey = curve.ParsePrivateKey(Counting.From(0x21, 32));
        byte[] aesKey = Counting.From(0x40, 16);
        byte[] p1 = Counting.From(0x80, 32);

        var sent = curve.Multiply(ephemeralKey, curve.MultiplyBase(recipientKey));
        var received = curve.Multiply(recipientKey, curve.MultiplyBase(ephemeralKey));
        var wrapped = Ecies.Wrap(sent, p1, aesKey);

        Assert.Equal(secret, Hex(sent.ToCompressed().AsSpan(1)));
        Assert.Equal(ciphertext, Hex(wrapped.Ciphertext.Span));
        Assert.Equal(tag, Hex(wrapped.Tag.Span));
        Assert.Equal(aesKey, Ecies.Unwrap(received, p1, wrapped));
        Assert.Null(Ecies.Unwrap(received, [], wrapped));
    }

    // The nistP256 cases are those of RFC 6979, A.2.5.
    [Theory]
    [InlineData(
        "nistP256",
        "c9afa9d845ba75166b5c215767b1d6934e50c3db36e89b127b8a622b120f6721",
        "sample",
        "efd48b2aacb6a8fd1140dd9cd45e81d69d2c877b56aaf991c34d0ea84eaf3716",
        "f7cb1c942d657c41d436c7a1b6e29f65f3e900dbb9aff4064dc4ab2f843acda8")]
    [InlineData(
        "nistP256",
        "c9afa9d845ba75166b5c215767b1d6934e50c3db36e89b127b8a622b120f6721",
        "test",
        "f1abb023518351cd71d881567b1ea663ed3efcf6c5132b354f28d3b0b7d38367",
        "019f4113742a2b14bd25926b49c649155f267e60d3814b4c0cc84250e46f0083")]
    [InlineData(
        "brainpoolP256r1",
        "0102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f20",
        "sample",
        "9c57d31fa04e9b2e264e1529d86d327eafd74848aaec92157ebef4aecf1c00dd",
        "440bf6d6b850b65603ad23ffde6d8d61ba97011f9c0c2c38781c08e8834693fb")]
    [InlineData(
        "brainpoolP256r1",
        "0102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f20",
        "test",
        "074c9866e8061e44dc76ce39cb3800d27bab4a7192e131c35100a6365bd984e4",
        "4af3fd3c530182dabba9671ea2fc07920b03cf345499c9daec0ca06aa6da775a")]
    public void ECDSA_gives_the_signature_of_RFC_6979_and_verifies_it(string name, string privateKey, string message, string r, string s)
    {
        var curve = CurveNamed(name);
        var key = curve.ParsePrivateKey(Convert.FromHexString(privateKey));
        byte[] digest = SHA256.HashData(Encoding.ASCII.GetBytes(message));
        var known = new EcdsaSignature(Convert.FromHexString(r), Convert.FromHexString(s));
        using var verifier = new EcdsaVerifier(curve, curve.MultiplyBase(key));

        var single = Ecdsa.Sign(curve, key, digest);
        var batched = Ecdsa.Sign(new FastEngine(curve, 1), [key], [digest])[0];

        Assert.Equal((r, s), (Hex(single.R.Span), Hex(single.S.Span)));
        Assert.Equal((r, s), (Hex(batched.R.Span), Hex(batched.S.Span)));
        Assert.True(verifier.Verify(digest, known));
        Assert.True(Ecdsa.Verify(curve, curve.MultiplyBase(key), digest, known));
        Assert.False(verifier.Verify(digest, known with { S = known.R }));
    }
}
