using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Ieee1609.Tests;

/// <summary>What must be true of any input that decodes. The tests and the fuzzer share it.</summary>
internal static class Invariants
{
    /// <summary>Decodes, labels and, given issuers, verifies. Only a <see cref="CoerException"/> is a fair refusal.</summary>
    public static void Hold(byte[] input, Certificate[]? issuers)
    {
        if (input is [0x00 or 0x80, ..])
        {
            var certificate = Certificate.Decode(input);
            Hold(input, certificate.Encode, certificate.Describe);
            Require(issuers is null || Verifier.Verify(certificate, issuers).Reason.Length > 0, "The verdict has no reason.");
        }
        else
        {
            var message = Ieee1609Dot2Data.Decode(input);
            Hold(input, message.Encode, message.Describe);
            Require(Forms(Ieee1609Dot2Data.DecodeInPlace(input, null)).SequenceEqual(Forms(message)), "In place it is hashed otherwise.");
            Require(issuers is null || Verifier.Verify(message, issuers).Reason.Length > 0, "The verdict has no reason.");
        }
    }

    public static void Hold(byte[] input, Func<byte[]> encode, Func<Field> describe)
    {
        Require(encode().AsSpan().SequenceEqual(input), "It encodes to other bytes.");
        Field root;
        try
        {
            root = describe();
        }
        catch (CoerException error)
        {
            throw new InvalidOperationException("It decodes, but labelling refuses it.", error);
        }

        Require(root.Offset == 0 && root.Length == input.Length, "The root does not cover the input.");
        foreach (var field in Flatten(root).Where(field => field.Children.Count > 0))
        {
            int next = field.Offset;
            foreach (var child in field.Children)
            {
                Require(child.Offset == next, $"{child.Name} does not start where the field before it ends.");
                next += child.Length;
            }

            Require(next == field.Offset + field.Length, $"The children of {field.Name} do not reach its end.");
        }
    }

    public static IEnumerable<Field> Flatten(Field field) => field.Children.SelectMany(Flatten).Prepend(field);

    private static byte[] Forms(Ieee1609Dot2Data message) => message is SignedData signed
        ? [.. signed.Encode(), .. signed.TbsData.EncodeForSigning(), .. signed.Signer.Certificate()?.ToBeSigned.EncodeForSigning() ?? []]
        : message.Encode();

    private static void Require(bool holds, string fault)
    {
        if (!holds)
        {
            throw new InvalidOperationException(fault);
        }
    }
}
