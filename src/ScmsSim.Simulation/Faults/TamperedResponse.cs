using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Primitives;

namespace ScmsSim.Simulation.Faults;

/// <summary>One bit of the ciphertext flips on the way to the device.</summary>
internal sealed class TamperedResponse : Fault
{
    public override string Name => "tamperedResponse";

    public override string Title => "A bit of the answer flips";

    public override string Step => "response";

    public override string Lesson => "one bit of the answer flips on the way to the car.";

    public override Conduct Break(Conduct conduct) => conduct with { Transit = FlipOneBit };

    private static byte[] FlipOneBit(byte[] message)
    {
        var response = Ieee1609Dot2Data.Decode(message);
        var encrypted = response.EncryptedPart();
        var ccm = (SymmetricCiphertext.Ccm)encrypted.Ciphertext;

        byte[] bytes = ccm.CcmCiphertext.ToArray();
        bytes[bytes.Length / 2] ^= 1;

        var changed = encrypted with { Ciphertext = ccm with { CcmCiphertext = bytes } };
        return response.WithEncryptedPart(changed).Encode();
    }
}
