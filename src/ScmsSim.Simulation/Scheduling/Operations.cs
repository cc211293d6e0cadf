using System.Security.Cryptography;
using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Schemes;
using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Simulation.Scheduling;

/// <summary>That a signature signs a digest, under a point or an <see cref="ImplicitKey"/>.</summary>
internal readonly record struct SignatureClaim<TKey>(TKey Key, byte[] Digest, EcdsaSignature Signature)
{
    /// <summary>The same signature, claimed for a digest that differs in one bit.</summary>
    public SignatureClaim<TKey> Forged() => this with { Digest = [.. Digest[..^1], (byte)(Digest[^1] ^ 1)] };
}

/// <summary>Each thing that a party can ask for, done for a whole line of them in one call of an engine.</summary>
internal sealed class Operations(ICurveEngine engine)
{
    public void TimesG(ReadOnlySpan<Scalar> line, Span<Point> products) => engine.MultiplyBase(line, products);

    public void Times(ReadOnlySpan<(Scalar K, Point P)> line, Span<Point> products)
    {
        using var scalars = Rented.Column(line, question => question.K);
        using var points = Rented.Column(line, question => question.P);
        engine.Multiply(scalars.Span, points.Span, products);
    }

    public void Add(ReadOnlySpan<(Point P, Point Q)> line, Span<Point> sums)
    {
        using var points = Rented.Column(line, question => question.P);
        using var addends = Rented.Column(line, question => question.Q);
        engine.Add(points.Span, addends.Span, sums);
    }

    /// <summary>The point at infinity stands for one that is not on the curve.</summary>
    public void Decompress(ReadOnlySpan<CurvePoint.Compressed> line, Span<Point> points)
    {
        using var compressed = new Rented<byte>(line.Length * Point.CompressedLength);
        for (int k = 0; k < line.Length; k++)
        {
            var bytes = compressed.Span.Slice(k * Point.CompressedLength, Point.CompressedLength);
            bytes[0] = line[k].YIsOdd ? (byte)3 : (byte)2;
            line[k].X.Span.CopyTo(bytes[1..]);
        }

        engine.Decompress(compressed.Span, points);
    }

    public void Digest(ReadOnlySpan<(byte[] Data, Certificate Signer)> line, Span<byte[]> digests)
    {
        const int Length = SHA256.HashSizeInBytes;
        using var hashes = new Rented<byte>(line.Length * Length);
        using var messages = Rented.Column(line, question => question.Data);
        engine.Hash(messages.Span, hashes.Span);
        for (int k = 0; k < line.Length; k++)
        {
            messages.Span[k] = [.. hashes.Span.Slice(k * Length, Length), .. line[k].Signer.Hash.Span];
        }

        engine.Hash(messages.Span, hashes.Span);
        for (int k = 0; k < line.Length; k++)
        {
            digests[k] = hashes.Span.Slice(k * Length, Length).ToArray();
        }
    }

    public void Sign(ReadOnlySpan<(Scalar Key, byte[] Digest)> line, Span<EcdsaSignature> signatures)
    {
        using var keys = Rented.Column(line, question => question.Key);
        using var digests = Rented.Column(line, question => question.Digest);
        engine.Sign(keys.Span, digests.Span, signatures);
    }

    public void Verify(ReadOnlySpan<SignatureClaim<Point>> line, Span<bool> results)
    {
        using var keys = Rented.Column(line, claim => claim.Key);
        using var digests = Rented.Column(line, claim => claim.Digest);
        using var signatures = Rented.Column(line, claim => claim.Signature);
        engine.Verify(keys.Span, digests.Span, signatures.Span, results);
    }

    public void VerifyImplicit(ReadOnlySpan<SignatureClaim<ImplicitKey>> line, Span<bool> results)
    {
        using var keys = Rented.Column(line, claim => claim.Key);
        using var digests = Rented.Column(line, claim => claim.Digest);
        using var signatures = Rented.Column(line, claim => claim.Signature);
        engine.VerifyImplicit(keys.Span, digests.Span, signatures.Span, results);
    }
}
