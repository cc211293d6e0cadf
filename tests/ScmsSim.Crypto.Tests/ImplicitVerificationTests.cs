using System.Numerics;
using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Curves.Fast;
using ScmsSim.Crypto.Schemes;

namespace ScmsSim.Crypto.Tests;

/// <summary>The fast engine verifies under e·R + Q without computing it. BouncyCastle, which does compute it, is the judge.</summary>
public sealed class ImplicitVerificationTests
{
    private const int IssuerSecret = 424242;

    public static TheoryData<string, int> Paths => FieldTests.Paths;

    [Theory]
    [MemberData(nameof(Paths))]
    public void A_change_to_any_part_is_found_in_every_lane(string name, int lanes)
    {
        var (curve, random) = (CurveNamed(name), new Random(4));
        Case[] good = [.. Enumerable.Range(0, 9).Select(_ => Signed(curve, Integer(random.NextBytes(32)), Integer(random.NextBytes(32))))];
        Func<Case, Case>[] changes =
        [
            one => one with { Digest = [.. one.Digest[1..], 1] },
            one => one with { Key = one.Key with { Hash = curve.Add(one.Key.Hash, curve.Scalar(1)) } },
            one => one with { Key = one.Key with { ReconstructionValue = curve.Opposite(one.Key.ReconstructionValue) } },
            one => one with { Key = one.Key with { IssuerKey = curve.Generator } },
            one => one with { Signature = one.Signature with { R = one.Signature.S } },
            one => one with { Signature = one.Signature with { S = one.Signature.R } },
            one => one with { Signature = one.Signature with { S = new byte[32] } },
            one => one with { Signature = one.Signature with { R = curve.Order } },
        ];

        // Nine cases a round, of which one is wrong, put each change into a different lane.
        var rounds = changes.Index().SelectMany(change => good.Select((one, place) =>
            place == change.Index ? change.Item(one) with { IsValid = false } : one));
        Judge(curve, lanes, [.. good, .. rounds]);
    }

    [Theory]
    [MemberData(nameof(Paths))]
    public void Exceptional_sums_and_other_issuers_still_verify(string name, int lanes)
    {
        var curve = CurveNamed(name);
        Judge(curve, lanes,
        [
            Signed(curve, e: 5, k: 6),
            Signed(curve, e: 0, k: 6),
            Signed(curve, e: 1, k: IssuerSecret),
            Signed(curve, e: 5, k: 6, z: 0),
            Signed(curve, e: 5, k: 6, issuer: 77),
            Signed(curve, e: 7, k: 8),
        ]);
    }

    /// <summary>Under the point at infinity the sum is u1·G alone, for which anyone can sign.</summary>
    [Theory]
    [MemberData(nameof(Paths))]
    public void A_key_that_reconstructs_to_infinity_verifies_nothing(string name, int lanes)
    {
        var curve = CurveNamed(name);
        var key = new ImplicitKey(curve.Scalar(-1), Times(curve, IssuerSecret), Times(curve, IssuerSecret));
        var forged = new EcdsaSignature(curve.Reduce(Times(curve, 11).X.ToBytes()).Reveal(), curve.Scalar(9).Reveal());

        Judge(curve, lanes, [Signed(curve, 5, 6), new(key, new BigInteger(99).Bytes(), forged, IsValid: false)]);
    }

    /// <summary>The formulas never use the curve's b, so they multiply such a point as readily as a true one.</summary>
    [Theory]
    [MemberData(nameof(Paths))]
    public void A_signature_made_to_fit_a_point_off_the_curve_is_refused(string name, int lanes)
    {
        var curve = CurveNamed(name);
        var key = new ImplicitKey(curve.Scalar(3), new(new(7, 0, 0, 0), new(7, 0, 0, 0)), Times(curve, IssuerSecret));
        var engine = new LaneEngine<Lanes1>(curve, 7);
        Point[] sum = [key.ReconstructionValue];
        engine.Prepare(key.IssuerKey);
        engine.MultiplyThree([curve.Scalar(12345)], [curve.Scalar(6789)], key.IssuerKey, [curve.Scalar(3 * 6789)], sum);
        BigInteger n = Integer(curve.Order.Span), r = Integer(sum[0].X.ToBytes()) % n, s = r * BigInteger.ModPow(6789, n - 2, n) % n;
        var fitted = new Case(key, (12345 * s % n).Bytes(), new(r.Bytes(), s.Bytes()), IsValid: false);

        // With R at infinity the key would be the issuer's own.
        var byIssuer = Signed(curve, e: 0, k: 6);
        var empty = byIssuer with { Key = byIssuer.Key with { ReconstructionValue = default }, IsValid = false };

        Assert.False(sum[0].IsInfinity);
        Judge(curve, lanes, [Signed(curve, 5, 6), fitted, empty]);
    }

    private static Point Times(Curve curve, BigInteger k) => curve.MultiplyBase(curve.Scalar(k));

    /// <summary>With R = k·G, the private key is e·k plus the issuer's.</summary>
    private static Case Signed(Curve curve, BigInteger e, BigInteger k, int z = 99, int issuer = IssuerSecret)
    {
        byte[] digest = new BigInteger(z).Bytes();
        var signature = Ecdsa.Sign(curve, curve.Scalar((e * k) + issuer), digest);
        return new(new(curve.Scalar(e), Times(curve, k), Times(curve, issuer)), digest, signature, IsValid: true);
    }

    private static void Judge(Curve curve, int lanes, Case[] cases)
    {
        FastEngine plain = new(curve, lanes, 7), prepared = new(curve, lanes, 7);
        prepared.Prepare(cases[0].Key.IssuerKey);
        foreach (var engine in (ICurveEngine[])[new BouncyCastleEngine(curve), plain, prepared])
        {
            bool[] results = [.. cases.Select(one => !one.IsValid)];
            ImplicitKey[] keys = [.. cases.Select(one => one.Key)];
            engine.VerifyImplicit(keys, [.. cases.Select(one => one.Digest)], [.. cases.Select(one => one.Signature)], results);
            Assert.Equal(cases.Select(one => one.IsValid), results);
        }
    }

    private sealed record Case(ImplicitKey Key, byte[] Digest, EcdsaSignature Signature, bool IsValid);
}
