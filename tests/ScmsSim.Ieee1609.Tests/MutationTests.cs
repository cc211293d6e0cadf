using CsCheck;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Ieee1609.Tests;

/// <summary>A mutant is refused with the one exception, or it encodes to the same bytes and is labelled in full.</summary>
public class MutationTests
{
    private static readonly Examples Pki = Examples.P256;

    [Fact]
    public void The_examples_themselves_hold()
    {
        Assert.All(Pki.Corpus(), bytes => Invariants.Hold(bytes, [Pki.Root, Pki.Aca]));
        Assert.All(Pki.Pdus(), pdu => HoldsAsPdu(pdu.Encode()));
        Assert.All(Pki.Crls(), crl => HoldsAsCrl(crl.Encode()));
    }

    [Fact]
    public void Mutants_of_the_examples() => Mutate(Pki.Corpus(), 4000, bytes => Invariants.Hold(bytes, null));

    [Fact]
    public void Mutants_of_the_samples() => Mutate(SampleTests.All(), 3000, bytes => Invariants.Hold(bytes, null));

    [Fact]
    public void Mutants_of_pdus() => Mutate([.. Pki.Pdus().Select(pdu => pdu.Encode())], 2000, HoldsAsPdu);

    [Fact]
    public void Mutants_of_crls() => Mutate([.. Pki.Crls().Select(crl => crl.Encode())], 2000, HoldsAsCrl);

    [Fact]
    public void No_mutant_of_a_signed_message_verifies()
    {
        byte[] original = Pki.Message.Encode();
        Mutate([original], 400, bytes =>
        {
            var message = Ieee1609Dot2Data.Decode(bytes);

            // r may be sent as a compressed point, whose y is not signed.
            bool same = message is SignedData { Signature: Signature.Ecdsa signature } signed
                && (signed with { Signature = signature with { R = signature.R.DropY() } }).Encode().SequenceEqual(original);
            Assert.Equal(same, Verifier.Verify(message, [Pki.Aca]).Status == SignatureStatus.Valid);
        });
    }

    private static void HoldsAsPdu(byte[] bytes)
    {
        var pdu = ScmsPdu.Decode(bytes);
        Invariants.Hold(bytes, pdu.Encode, pdu.Describe);
    }

    private static void HoldsAsCrl(byte[] bytes)
    {
        var crl = CrlContents.Decode(bytes);
        Invariants.Hold(bytes, crl.Encode, crl.Describe);
    }

    private static void Mutate(byte[][] corpus, int cases, Action<byte[]> check)
    {
        int refused = 0;
        var edits = Gen.Select(Gen.Int[0, 5], Gen.Int[0, 9999], Gen.Byte).Array[1, 2];
        Gen.Select(Gen.Int[0, corpus.Length - 1], edits, (which, list) => list.Aggregate(corpus[which], Edit)).Holds(
            mutant =>
            {
                try
                {
                    check(mutant);
                }
                catch (CoerException error)
                {
                    Assert.InRange(error.Offset, 0, mutant.Length);
                    Assert.NotEmpty(error.Path);
                    refused++;
                }
            },
            cases);

        // Both outcomes must be common, or the test proves little.
        Assert.InRange(refused, cases / 10, cases * 9 / 10);
    }

    private static byte[] Edit(byte[] bytes, (int Kind, int Place, byte Value) edit)
    {
        int at = edit.Place % bytes.Length;
        byte[] replacement = edit.Kind switch
        {
            0 => [],
            1 => [edit.Value, bytes[at]],
            2 => [edit.Value],
            3 => [(byte)(bytes[at] + 1)],
            _ => [(byte)(bytes[at] ^ (1 << (edit.Value % 8)))],
        };
        return [.. bytes[..at], .. replacement, .. bytes[(at + 1)..]];
    }
}
