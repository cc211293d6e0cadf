using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Schemes;
using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Simulation.Running;

/// <summary>A waiting line for each curve operation, each served by one call of the engine. For one thread.</summary>
internal sealed class EngineDesk
{
    private readonly ICurveEngine _engine;
    private readonly IWaitingLine[] _lines;

    public EngineDesk(ICurveEngine engine)
    {
        _engine = engine;
        TimesG = new(MultiplyBase);
        Times = new(Multiply);
        Add = new(AddAll);
        Decode = new(DecodeAll);
        Sign = new(SignAll);
        Verify = new(VerifyAll);
        _lines = [Decode, TimesG, Times, Add, Sign, Verify];
    }

    public WaitingLine<Scalar, Point> TimesG { get; }

    public WaitingLine<(Scalar K, Point P), Point> Times { get; }

    public WaitingLine<(Point P, Point Q), Point> Add { get; }

    public WaitingLine<CurvePoint, Point?> Decode { get; }

    public WaitingLine<(Scalar Key, byte[] Digest), EcdsaSignature> Sign { get; }

    public WaitingLine<(Point Key, byte[] Digest, EcdsaSignature Signature), bool> Verify { get; }

    /// <summary>Serves one line, and returns false if nobody waits.</summary>
    public bool Serve() => _lines.Any(line => line.Serve());

    private Point[] MultiplyBase(Scalar[] scalars)
    {
        var results = new Point[scalars.Length];
        _engine.MultiplyBase(scalars, results);
        return results;
    }

    private Point[] Multiply((Scalar K, Point P)[] products)
    {
        var results = new Point[products.Length];
        _engine.Multiply(Array.ConvertAll(products, product => product.K), Array.ConvertAll(products, product => product.P), results);
        return results;
    }

    private Point[] AddAll((Point P, Point Q)[] sums)
    {
        var results = new Point[sums.Length];
        _engine.Add(Array.ConvertAll(sums, sum => sum.P), Array.ConvertAll(sums, sum => sum.Q), results);
        return results;
    }

    private Point?[] DecodeAll(CurvePoint[] points) => Array.ConvertAll(points, point => point.ToPoint(_engine.Curve));

    private EcdsaSignature[] SignAll((Scalar Key, byte[] Digest)[] orders) =>
        Ecdsa.Sign(_engine, Array.ConvertAll(orders, order => order.Key), Array.ConvertAll(orders, order => order.Digest));

    /// <summary>Loading a key costs more than using it, and a line is mostly under one authority's key.</summary>
    private bool[] VerifyAll((Point Key, byte[] Digest, EcdsaSignature Signature)[] claims)
    {
        bool[] results = new bool[claims.Length];
        foreach (var sameKey in claims.Index().GroupBy(claim => claim.Item.Key))
        {
            using var verifier = new EcdsaVerifier(_engine.Curve, sameKey.Key);
            foreach (var (place, claim) in sameKey)
            {
                results[place] = verifier.Verify(claim.Digest, claim.Signature);
            }
        }

        return results;
    }
}
