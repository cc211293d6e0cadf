using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Kdfs;
using ScmsSim.Crypto.Schemes;
using ScmsSim.Simulation.KeyTypes;
using ScmsSim.Simulation.Scheduling;

namespace ScmsSim.Simulation.Tests.Running;

/// <summary>An engine whose bug satisfies every party must still fail the run.</summary>
public sealed class CrossCheckTests
{
    private static readonly Scenario Fleet = Scenario.Parse(Runs.Fleet());

    [Theory]
    [InlineData(Bug.AcceptsEverything, "on a wrong signature")]
    [InlineData(Bug.NegatesS, "on a signature")]
    [InlineData(Bug.NegatesSharedPoints, "on a key agreement or a reconstruction")]
    [InlineData(Bug.OtherKdf, "on a cocoon key")]
    [InlineData(Bug.OtherKdf, "on car-")]
    public void A_bug_that_all_parties_share_is_caught(Bug bug, string words)
    {
        // A shared point's y is never used, unless it is that of a reconstruction.
        var scenario = Scenario.Parse(Runs.Fleet(kind: "explicit"));
        var result = Run(scenario, bug);

        Assert.Equal((60, 60, false), (result.Keys.Matched, result.Certificates!.Verified, result.AsExpected));
        Assert.Contains(
            result.Findings, finding => !finding.AsExpected && finding.Text.Contains($"BouncyCastle {words}", StringComparison.Ordinal));
    }

    [Fact]
    public void A_shortcut_under_implicit_certificates_that_accepts_everything_is_caught()
    {
        var result = Run(Fleet, Bug.TrustsImplicitKeys);

        Assert.Equal((60, "a wrong signature"), (result.Certificates!.Verified, result.Certificates.CrossCheckFailure));
    }

    [Fact]
    public void Every_run_rechecks_the_same_sample_on_any_threads()
    {
        long rechecked = Runs.Run(Fleet).Certificates!.CrossChecked;

        Assert.InRange(rechecked, 30, 60);
        Assert.Equal(rechecked, Runs.Run(Fleet, threads: 3).Certificates!.CrossChecked);
    }

    [Fact]
    public void A_rehearsal_is_warm_up_and_shows_in_no_count()
    {
        var result = Runs.Run(Fleet);
        var counts = result.Steps.ToLookup(step => step.Step, step => step.Count);

        string[] steps = ["certify authorities", "KDF", "enrol", "verify message"];
        Assert.Equal([1, 60, 60, 10, 60], steps.SelectMany(step => counts[step]));
        Assert.InRange(result.WarmUpSeconds, double.Epsilon, result.ElapsedSeconds - result.Steps.Sum(step => step.Seconds));
    }

    private static RunResult Run(Scenario scenario, Bug bug) =>
        Simulator.Run(scenario, new CurveKeys(new Flawed(bug)), new(new StepClock(TimeProvider.System), Runs.Cancellation));

    public enum Bug
    {
        AcceptsEverything,
        NegatesS,
        NegatesSharedPoints,
        OtherKdf,
        TrustsImplicitKeys,
    }

    private sealed class Flawed(Bug bug) : ICurveEngine
    {
        private readonly FastEngine _inner = new(Stage.Curve, 1);

        public Curve Curve => _inner.Curve;

        public int BatchSize => _inner.BatchSize;

        public BatchKdf Batched(Kdf kdf) => _inner.Batched(bug == Bug.OtherKdf ? KdfRegistry.Get("kmac128") : kdf);

        public void MultiplyBase(ReadOnlySpan<Scalar> scalars, Span<Point> results) => _inner.MultiplyBase(scalars, results);

        public void MultiplyBaseAndAdd(ReadOnlySpan<Scalar> scalars, ReadOnlySpan<Point> addends, Span<Point> results) =>
            _inner.MultiplyBaseAndAdd(scalars, addends, results);

        public void Add(ReadOnlySpan<Point> points, ReadOnlySpan<Point> addends, Span<Point> results) =>
            _inner.Add(points, addends, results);

        public void Multiply(ReadOnlySpan<Scalar> scalars, ReadOnlySpan<Point> points, Span<Point> results)
        {
            _inner.Multiply(scalars, points, results);
            for (int k = 0; bug == Bug.NegatesSharedPoints && k < results.Length; k++)
            {
                results[k] = Curve.Opposite(results[k]);
            }
        }

        public void Sign(ReadOnlySpan<Scalar> keys, ReadOnlySpan<byte[]> digests, Span<EcdsaSignature> signatures)
        {
            _inner.Sign(keys, digests, signatures);
            for (int k = 0; bug == Bug.NegatesS && k < signatures.Length; k++)
            {
                signatures[k] = signatures[k] with { S = Curve.Negate(Curve.ParseScalar(signatures[k].S.Span)).Reveal() };
            }
        }

        public void Verify(
            ReadOnlySpan<Point> keys, ReadOnlySpan<byte[]> digests, ReadOnlySpan<EcdsaSignature> signatures, Span<bool> results)
        {
            _inner.Verify(keys, digests, signatures, results);
            if (bug == Bug.AcceptsEverything)
            {
                results.Fill(true);
            }
        }

        public void VerifyImplicit(
            ReadOnlySpan<ImplicitKey> keys, ReadOnlySpan<byte[]> digests, ReadOnlySpan<EcdsaSignature> signatures, Span<bool> results)
        {
            _inner.VerifyImplicit(keys, digests, signatures, results);
            if (bug == Bug.TrustsImplicitKeys)
            {
                results.Fill(true);
            }
        }
    }
}
