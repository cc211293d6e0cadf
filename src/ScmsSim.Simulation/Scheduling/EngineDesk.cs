using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Schemes;
using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Simulation.Scheduling;

/// <summary>A waiting line for each operation, each served by one call of the engine. For one thread.</summary>
internal sealed class EngineDesk
{
    private readonly Operations _operations;
    private readonly SpotCheck? _spotCheck;
    private readonly IWaitingLine[] _lines;

    public EngineDesk(ICurveEngine engine, SpotCheck? spotCheck)
    {
        _operations = new(engine);
        _spotCheck = spotCheck;
        Decompress = Line<CurvePoint.Compressed, Point>("a decompressed point", on => on.Decompress);
        TimesG = Line<Scalar, Point>("a public key", on => on.TimesG);
        Times = Line<(Scalar, Point), Point>("a key agreement or a reconstruction", on => on.Times);
        Add = Line<(Point, Point), Point>("a sum of points", on => on.Add);
        Digest = Line<(byte[], Certificate), byte[]>("a digest", on => on.Digest);
        Sign = Line<(Scalar, byte[]), EcdsaSignature>("a signature", on => on.Sign);
        Verify = Line<SignatureClaim<Point>, bool>("a verification", on => on.Verify);
        VerifyImplicit = Line<SignatureClaim<ImplicitKey>, bool>("a verification", on => on.VerifyImplicit);
        _lines = [Decompress, TimesG, Times, Add, Digest, Sign, Verify, VerifyImplicit];
    }

    public WaitingLine<CurvePoint.Compressed, Point> Decompress { get; }

    public WaitingLine<Scalar, Point> TimesG { get; }

    public WaitingLine<(Scalar K, Point P), Point> Times { get; }

    public WaitingLine<(Point P, Point Q), Point> Add { get; }

    public WaitingLine<(byte[] Data, Certificate Signer), byte[]> Digest { get; }

    public WaitingLine<(Scalar Key, byte[] Digest), EcdsaSignature> Sign { get; }

    public WaitingLine<SignatureClaim<Point>, bool> Verify { get; }

    public WaitingLine<SignatureClaim<ImplicitKey>, bool> VerifyImplicit { get; }

    /// <summary>Serves one line, and returns false if nobody waits.</summary>
    public bool Serve() => _lines.Any(line => line.Serve());

    private WaitingLine<TQuestion, TAnswer> Line<TQuestion, TAnswer>(string what, Func<Operations, Answering<TQuestion, TAnswer>> pick) =>
        new((questions, answers) =>
        {
            pick(_operations)(questions, answers);
            _spotCheck?.Note(what, pick, questions, answers);
        });
}
