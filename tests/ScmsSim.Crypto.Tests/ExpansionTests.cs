using CsCheck;
using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Kdfs;
using ScmsSim.Crypto.Schemes;

namespace ScmsSim.Crypto.Tests;

public sealed class ExpansionTests
{
    private static readonly Curve P256 = Curve.NistP256;

    private static readonly Gen<(Curve Curve, Kdf Kdf, byte[] Random, ExpansionKey Key, KeyIndex Index)> AnySetting = Gen.Select(
        AnyCurve,
        AnyOf(KdfRegistry.All),
        Gen.Byte.Array[48],
        Gen.Byte.Array[16].Select(bytes => new ExpansionKey(bytes)),
        Gen.Select(Gen.UInt, Gen.UInt, (i, j) => new KeyIndex(i, j)));

    [Fact]
    public void Every_flow_vector_passes_on_both_engines()
    {
        foreach (var vector in VectorCase.ExpansionFlows())
        {
            var curve = CurveNamed(vector["curve"]);
            var function = Function(vector, curve, KdfRegistry.Get(vector["kdf"]), vector["purpose"]);
            var f = function.Evaluate(Index(vector));
            var b = curve.Expand(new CaterpillarPrivateKey(curve.ParsePrivateKey(vector.Bytes("caterpillarPrivateKey"))), f);

            Assert.Equal(vector["kdfOutput"], Hex(function.Derive(Index(vector))));
            Assert.Equal(vector["expansionValue"], Hex(f.Value.Reveal()));
            Assert.Equal(vector["cocoonPrivateKey"], Hex(b.Value.Reveal()));
            foreach (var engine in (ICurveEngine[])[new BouncyCastleEngine(curve), new FastEngine(curve, 2)])
            {
                var keys = new CocoonPublicKey[2];
                engine.Expand([new(curve.ParsePoint(vector.Bytes("caterpillarPublicKey")))], [f], keys.AsSpan(0, 1));
                engine.DerivePublicKeys([b], keys.AsSpan(1));
                Assert.All(keys, key => Assert.Equal(vector["cocoonPublicKey"], key.Value.ToString()));
            }
        }
    }

    [Fact]
    public void Every_flow_vector_passes_as_the_second_of_a_batch()
    {
        foreach (var vector in VectorCase.ExpansionFlows())
        {
            var curve = CurveNamed(vector["curve"]);
            var a = new CaterpillarPrivateKey(curve.ParsePrivateKey(vector.Bytes("caterpillarPrivateKey")));
            var f = new ExpansionValue[2];
            var b = new CocoonPrivateKey[2];

            curve.Reduce([.. new byte[48], .. vector.Bytes("kdfOutput")], f);
            curve.Expand(a, f, b);

            Assert.Equal(vector["expansionValue"], Hex(f[1].Value.Reveal()));
            Assert.Equal([vector["caterpillarPrivateKey"], vector["cocoonPrivateKey"]], b.Select(key => Hex(key.Value.Reveal())));
        }
    }

    [Fact]
    public void A_batch_whose_spans_do_not_fit_is_refused()
    {
        Assert.Throws<ArgumentException>(() => P256.Reduce(new byte[96], new ExpansionValue[1]));
        Assert.Throws<ArgumentException>(() => P256.Expand(default, new ExpansionValue[1], new CocoonPrivateKey[2]));
    }

    [Fact]
    public void The_CAMP_vectors_pass_block_by_block()
    {
        foreach (var vector in VectorCase.Load("camp-butterfly", 2))
        {
            var f = Function(vector, P256, KdfRegistry.Ieee, vector["kind"]).Evaluate(Index(vector));
            var context = ExpansionFunction.DescribeContext(KdfRegistry.Ieee, Enum.Parse<Purpose>(vector["kind"], true), Index(vector));

            Assert.Equal(
                Enumerable.Range(1, 3).Select(t => (vector[$"block{t}AesInput"], vector[$"block{t}AesOutput"], vector[$"block{t}Xored"])),
                KdfRegistry.Ieee.Describe(vector.Bytes("expansionKey"), context, 48)
                    .Select(block => (Hex(KdfField.Join(block.Input)), Hex(block.PrimitiveOutput.Span), Hex(block.Output.Span))));
            Assert.Equal(vector["expansionValue"], Hex(f.Value.Reveal()));
            Assert.Equal(
                vector["expandedPrivateKey"],
                Hex(P256.Expand(new CaterpillarPrivateKey(P256.ParsePrivateKey(vector.Bytes("seedPrivateKey"))), f).Value.Reveal()));
            Assert.Equal(
                vector.Point("expandedPublicKey"),
                P256.Expand(new CaterpillarPublicKey(P256.ParsePoint(vector.Point("seedPublicKey"))), f).Value.ToUncompressed());
        }
    }

    [Fact]
    public void The_OpenSCMS_vectors_pass()
    {
        foreach (var vector in VectorCase.Load("openscms-butterfly", 2))
        {
            var f = Function(vector, P256, KdfRegistry.Ieee, vector["purpose"]).Evaluate(Index(vector));
            var key = P256.Expand(new CaterpillarPublicKey(P256.ParsePoint(vector.Bytes("caterpillarPublicKey"))), f);
            Assert.Equal(vector["cocoonPublicKey"], key.Value.ToString());
        }
    }

    [Fact]
    public void The_two_sides_always_make_a_pair() => AnySetting.Holds(setting =>
    {
        var (curve, kdf, random, key, index) = setting;
        var a = curve.DerivePrivateKey(random);
        var f = new ExpansionFunction(curve, kdf, key, Purpose.Signing).Evaluate(index);
        Assert.Equal(
            curve.MultiplyBase(curve.Expand(new CaterpillarPrivateKey(a), f).Value),
            curve.Expand(new CaterpillarPublicKey(curve.MultiplyBase(a)), f).Value);
    });

    [Fact]
    public void With_one_expansion_key_the_two_purposes_differ_by_no_constant() => AnySetting.Holds(setting =>
    {
        var (curve, kdf, _, key, index) = setting;
        ExpansionFunction signing = new(curve, kdf, key, Purpose.Signing), encryption = new(curve, kdf, key, Purpose.Encryption);
        Scalar Difference(KeyIndex at) => curve.Add(signing.Evaluate(at).Value, curve.Negate(encryption.Evaluate(at).Value));

        Assert.False(Difference(index).IsZero);
        Assert.NotEqual(Difference(index), Difference(index with { J = index.J ^ 1 }));
    });

    [Fact]
    public void Secrets_print_nothing()
    {
        byte[] bytes = [.. Enumerable.Repeat((byte)0x77, 32)];
        var scalar = P256.ParsePrivateKey(bytes);
        object[] secrets =
        [
            scalar, new CaterpillarPrivateKey(scalar), new CocoonPrivateKey(scalar), new ButterflyPrivateKey(scalar),
            new ExpansionValue(scalar), new ExpansionKey(bytes.AsSpan(16)), new LinkageSeed(1, bytes.AsSpan(16)),
        ];
        Assert.All(secrets, secret => Assert.DoesNotMatch("[0-9]", secret.ToString()));
    }

    private static KeyIndex Index(VectorCase vector) => new(vector.Number("i"), vector.Number("j"));

    private static ExpansionFunction Function(VectorCase vector, Curve curve, Kdf kdf, string purpose) =>
        new(curve, kdf, new ExpansionKey(vector.Bytes("expansionKey")), Enum.Parse<Purpose>(purpose, ignoreCase: true));
}
