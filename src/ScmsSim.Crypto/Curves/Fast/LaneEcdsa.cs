using ScmsSim.Crypto.Schemes;

namespace ScmsSim.Crypto.Curves.Fast;

/// <summary>ECDSA on batches, with one inversion mod n for each. BouncyCastle takes any case that is out of the ordinary.</summary>
/// <param name="engine">Does the point arithmetic.</param>
/// <param name="width">The vectors' width, in lanes of 64 bits.</param>
internal sealed class LaneEcdsa(ILaneEngine engine, int width)
{
    private readonly Curve _curve = engine.Curve;

    /// <summary>r = (k·G).x and s = (z + r·d) / k.</summary>
    public void Sign(ReadOnlySpan<Scalar> keys, ReadOnlySpan<byte[]> digests, Span<EcdsaSignature> signatures)
    {
        Batch.RequireSameLength(keys.Length, digests.Length, signatures.Length);
        Scalar[] z = new Scalar[keys.Length], nonces = new Scalar[keys.Length];
        for (int k = 0; k < z.Length; k++)
        {
            z[k] = digests[k].Length == Scalar.Length ? _curve.Reduce(digests[k]) : default;
        }

        var points = new Point[keys.Length];
        LaneNonces.Draw(width, _curve.Scalars.Value, keys, z, nonces);
        engine.MultiplyBase(nonces, points);
        _curve.Scalars.InvertAll(nonces);

        for (int k = 0; k < z.Length; k++)
        {
            var r = new Scalar(_curve.Scalars.Reduce256(points[k].X));
            var s = _curve.Multiply(nonces[k], _curve.Add(z[k], _curve.Multiply(r, keys[k])));
            bool isOrdinary = digests[k].Length == Scalar.Length && !keys[k].IsZero && !r.IsZero && !s.IsZero;
            signatures[k] = isOrdinary ? new(r.Reveal(), s.Reveal()) : Ecdsa.Sign(_curve, keys[k], digests[k]);
        }
    }

    /// <summary>With u1 = z / s and u2 = r / s, the x of u1·G + u2·Q must be r, mod n.</summary>
    public void Verify(ReadOnlySpan<Point> keys, ReadOnlySpan<byte[]> digests, ReadOnlySpan<EcdsaSignature> signatures, Span<bool> results)
    {
        Batch.RequireSameLength(keys.Length, digests.Length, signatures.Length, results.Length);
        var places = new List<int>(keys.Length);
        var checkedKey = _curve.Generator;
        for (int k = 0; k < keys.Length; k++)
        {
            if (IsOrdinary(digests[k], signatures[k]) && (keys[k] == checkedKey || _curve.Contains(keys[k])))
            {
                checkedKey = keys[k];
                places.Add(k);
            }
            else
            {
                results[k] = Ecdsa.Verify(_curve, keys[k], digests[k], signatures[k]);
            }
        }

        var (u1, u2) = Factors(places, digests, signatures);
        var points = new Point[places.Count];
        for (int k = 0; k < places.Count; k++)
        {
            points[k] = keys[places[k]];
        }

        engine.MultiplyTwo(u1, u2, points, points);
        for (int k = 0; k < places.Count; k++)
        {
            results[places[k]] = Matches(points[k], signatures[places[k]]);
        }
    }

    /// <summary>
    /// Under the key e·R + Q that sum is u1·G + u2·Q + (u2·e)·R, in which only R has no table. Returns false, and judges nothing,
    /// unless the first issuer's key is prepared.
    /// </summary>
    public bool TryVerifyImplicit(
        ReadOnlySpan<ImplicitKey> keys, ReadOnlySpan<byte[]> digests, ReadOnlySpan<EcdsaSignature> signatures, Span<bool> results)
    {
        Batch.RequireSameLength(keys.Length, digests.Length, signatures.Length, results.Length);
        if (keys.IsEmpty || !engine.IsPrepared(keys[0].IssuerKey))
        {
            return false;
        }

        var issuer = keys[0].IssuerKey;
        var places = new List<int>(keys.Length);
        for (int k = 0; k < keys.Length; k++)
        {
            if (IsOrdinary(digests[k], signatures[k]) && keys[k].IssuerKey == issuer && _curve.Contains(keys[k].ReconstructionValue))
            {
                places.Add(k);
            }
        }

        var (u1, u2) = Factors(places, digests, signatures);
        var u3 = new Scalar[places.Count];
        var points = new Point[places.Count];
        for (int k = 0; k < places.Count; k++)
        {
            u3[k] = _curve.Multiply(u2[k], keys[places[k]].Hash);
            points[k] = keys[places[k]].ReconstructionValue;
        }

        engine.MultiplyThree(u1, u2, issuer, u3, points);
        for (int k = 0, next = 0; k < keys.Length; k++)
        {
            var sum = next < places.Count && places[next] == k ? points[next++] : default;
            if (sum.IsInfinity)
            {
                var one = new Range(k, k + 1);
                Ecqv.ReconstructAndVerify(engine, keys[one], digests[one], signatures[one], results[one]);
            }
            else
            {
                results[k] = Matches(sum, signatures[k]);
            }
        }

        return true;
    }

    private (Scalar[] U1, Scalar[] U2) Factors(List<int> places, ReadOnlySpan<byte[]> digests, ReadOnlySpan<EcdsaSignature> signatures)
    {
        Scalar[] u1 = new Scalar[places.Count], u2 = new Scalar[places.Count];
        for (int k = 0; k < places.Count; k++)
        {
            u2[k] = new(UInt256.Read(signatures[places[k]].S.Span));
        }

        _curve.Scalars.InvertAll(u2);
        for (int k = 0; k < places.Count; k++)
        {
            u1[k] = _curve.Multiply(_curve.Reduce(digests[places[k]]), u2[k]);
            u2[k] = _curve.Multiply(_curve.Reduce(signatures[places[k]].R.Span), u2[k]);
        }

        return (u1, u2);
    }

    private bool Matches(in Point sum, EcdsaSignature signature) =>
        !sum.IsInfinity && _curve.Scalars.Reduce256(sum.X) == UInt256.Read(signature.R.Span);

    private bool IsOrdinary(byte[] digest, EcdsaSignature signature) =>
        digest.Length == Scalar.Length && IsInRange(signature.R.Span) && IsInRange(signature.S.Span);

    private bool IsInRange(ReadOnlySpan<byte> bytes) =>
        bytes.Length == Scalar.Length && UInt256.Read(bytes) is { IsZero: false } value && value.IsBelow(_curve.Scalars.Value);
}
