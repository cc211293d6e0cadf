using System.Security.Cryptography;
using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Kdfs;

namespace ScmsSim.Crypto.Tests;

/// <summary>What a KDF gets for free when it has only a name and a derivation.</summary>
public sealed class OwnKdfTests
{
    private static readonly byte[] Key = Convert.FromHexString("000102030405060708090a0b0c0d0e0f");
    private static readonly IReadOnlyList<KdfField> Fields = ExpansionFunction.DescribeContext(new OwnKdf(), Purpose.Signing, new(600, 7));
    private static readonly byte[] Context = KdfField.Join(Fields);
    private static readonly byte[] Expected = HKDF.DeriveKey(HashAlgorithmName.SHA256, Key, 48, info: Context);

    [Fact]
    public void A_keyed_KDF_keeps_its_own_copy_of_the_key()
    {
        byte[] key = [.. Key], output = new byte[48];
        var keyed = new OwnKdf().WithKey(key);

        Array.Clear(key);
        keyed.Derive(Context, output);

        Assert.Equal(Expected, output);
    }

    [Fact]
    public void It_claims_no_standard_no_primitive_and_no_count()
    {
        var kdf = new OwnKdf();

        Assert.Equal((null, "", Workload.NotCounted), (kdf.Standard, kdf.Primitive, kdf.CountWork(12, 48)));
    }

    [Fact]
    public void It_is_described_as_one_block_with_its_real_output_and_no_command()
    {
        var block = Assert.Single(new OwnKdf().Describe(Key, Fields, 48));

        Assert.Equal(("mine(k, x)", ""), (block.Formula, block.OpenSslCommand));
        Assert.Equal(Context, KdfField.Join(block.Input));
        Assert.Equal(Expected, block.Output.ToArray());
        Assert.Equal(Expected, block.PrimitiveOutput.ToArray());
    }

    [Fact]
    public void A_KDF_that_sets_its_key_up_derives_the_same_in_one_call() => Assert.All(KdfRegistry.All, kdf =>
    {
        byte[] inOneCall = new byte[48], keyed = new byte[48];

        kdf.Derive(Key, Context, inOneCall);
        kdf.WithKey(Key).Derive(Context, keyed);

        Assert.Equal(keyed, inOneCall);
    });

    [Fact]
    public void A_KDF_with_no_derivation_is_told_what_to_override()
    {
        var error = Assert.Throws<NotSupportedException>(() => new OnlyAName().WithKey(Key).Derive(Context, new byte[48]));

        Assert.Equal("The KDF 'empty' derives nothing. Override Derive or WithKey.", error.Message);
    }

    private sealed class OnlyAName : Kdf
    {
        public override string Name => "empty";
    }
}
