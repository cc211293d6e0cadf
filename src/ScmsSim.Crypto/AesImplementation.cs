using Org.BouncyCastle.Crypto;
using Org.BouncyCastle.Crypto.Engines;
using Org.BouncyCastle.Crypto.Parameters;

namespace ScmsSim.Crypto;

/// <summary>Which of BouncyCastle's AES engines to use. Both give the same bytes.</summary>
public enum AesImplementation
{
    /// <summary>The processor's AES instructions where BouncyCastle supports them, and tables elsewhere.</summary>
    Fastest,

    /// <summary>Tables, as on a processor without AES instructions.</summary>
    Software,
}

internal static class AesEngines
{
    public const int BlockLength = 16;

    public static IBlockCipher CreateEngine(this AesImplementation aes) =>
        aes == AesImplementation.Software ? new AesEngine() : AesUtilities.CreateEngine();

    public static IBlockCipher CreateEncryptor(this AesImplementation aes, ReadOnlySpan<byte> key)
    {
        var engine = aes.CreateEngine();
        engine.Init(forEncryption: true, new KeyParameter(key));
        return engine;
    }
}
