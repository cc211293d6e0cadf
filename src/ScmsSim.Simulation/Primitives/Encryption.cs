using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Schemes;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using static ScmsSim.Ieee1609.Rules.Checks;

namespace ScmsSim.Simulation.Primitives;

/// <summary>ECIES with AES-CCM. The sender's v·Q and the recipient's q·V are the same point, which protects a fresh AES key.</summary>
internal static class Encryption
{
    /// <summary>Encrypts with randomness that <paramref name="entropy"/> gives for this label and context.</summary>
    public static async Task<EncryptedData> Encrypt(
        this IArithmetic math, Recipient recipient, byte[] plaintext, Entropy entropy, string label, byte[] context)
    {
        byte[] random = entropy.Draw(label, context);
        var v = math.Curve.DerivePrivateKey(random.AsSpan(0, 48));
        byte[] aesKey = random[48..];
        byte[] nonce = entropy.Draw($"{label} nonce", context)[..Aes128Ccm.NonceLength];

        var V = await math.TimesG(v);
        var shared = await math.Times(v, recipient.Key);
        return recipient.Encrypt(V, shared, aesKey, nonce, plaintext);
    }

    public static async Task<byte[]> Decrypt(this IArithmetic math, KeyShare? share, Scalar q)
    {
        Require(share is not null, "The message is encrypted for someone else.");
        var V = await math.ReadPoint(share.EphemeralKey);
        var shared = await math.Times(q, V);
        return Expect<byte[]>(share.Open(shared), "The message does not decrypt.");
    }
}
