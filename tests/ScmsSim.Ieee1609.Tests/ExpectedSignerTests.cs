using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Ieee1609.Tests;

/// <summary>Naming the signer that a message probably carries must change nothing but the time.</summary>
public sealed class ExpectedSignerTests
{
    [Fact]
    public void Every_changed_byte_decodes_as_it_does_without_the_hint()
    {
        byte[] bytes = File.ReadAllBytes(Repository.PathOf("tests", "Fixtures", "v1", "out", "crl.spdu"));
        var signer = ((SignedData)Ieee1609Dot2Data.Decode(bytes)).Signer.Certificate();
        Assert.Same(signer, ((SignedData)Ieee1609Dot2Data.DecodeInPlace(bytes, signer)).Signer.Certificate());

        for (int place = 0; place < bytes.Length; place++)
        {
            foreach (byte[] other in (byte[][])[bytes[..place], [.. bytes[..place], (byte)(bytes[place] ^ 1), .. bytes[(place + 1)..]]])
            {
                Assert.Equal(Outcome(() => Ieee1609Dot2Data.Decode(other)), Outcome(() => Ieee1609Dot2Data.DecodeInPlace(other, signer)));
            }
        }
    }

    private static string Outcome(Func<Ieee1609Dot2Data> decode)
    {
        try
        {
            return Convert.ToHexString(decode().Encode());
        }
        catch (CoerException error)
        {
            return error.Message;
        }
    }
}
