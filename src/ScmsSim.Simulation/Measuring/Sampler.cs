using System.Runtime;
using MathNet.Numerics;
using ScmsSim.Simulation.Scheduling;

namespace ScmsSim.Simulation.Measuring;

/// <summary>The outcome of a warm-up.</summary>
/// <param name="Calls">For each candidate, how many calls make a sample long enough for the clock.</param>
/// <param name="Seconds">How long the warm-up took.</param>
/// <param name="RoundSeconds">How long its last round took.</param>
internal sealed record WarmUp(IReadOnlyList<int> Calls, double Seconds, double RoundSeconds);

/// <summary>The method of every measurement: warm up, size the samples, then take them in shuffled rounds.</summary>
internal sealed class Sampler(TimeProvider time, ProgressCounter progress, CancellationToken cancellation)
{
    private const double ShortestWarmUp = 1, LongestWarmUp = 2.5;

    /// <summary>The runtime waits 0.1 s before it optimises a hot method, so a longer silence means that it has finished.</summary>
    private const double CompilerSilence = 0.4;

    /// <summary>How many methods the runtime has compiled so far.</summary>
    public Func<long> CompiledMethods { get; init; } = () => JitInfo.GetCompiledMethodCount();

    /// <summary>A thousand ticks of the clock, yet short enough that most samples escape an interrupt.</summary>
    public double SampleSeconds => Math.Max(200e-6, 1000.0 / time.TimestampFrequency);

    /// <summary>Runs the candidates until tiered compilation has settled. Each takes the number of calls to make.</summary>
    public WarmUp Warm(IReadOnlyList<Action<int>> candidates)
    {
        int[] calls = [.. candidates.Select(_ => 1)];
        long start = time.GetTimestamp(), lastCompiled = start, compiled = CompiledMethods();
        while (true)
        {
            long roundStart = time.GetTimestamp();
            foreach (var (k, candidate) in candidates.Index())
            {
                cancellation.ThrowIfCancellationRequested();

                // The count only grows, so an interrupted sample cannot shrink it.
                double fitting = SampleSeconds * 1e9 / NanosEach(candidate, calls[k]);
                calls[k] = (int)Math.Ceiling(Math.Clamp(fitting, calls[k], 10.0 * calls[k]));
            }

            if (CompiledMethods() is long now && now != compiled)
            {
                (compiled, lastCompiled) = (now, time.GetTimestamp());
            }

            double elapsed = SecondsSince(start);
            if (elapsed >= LongestWarmUp || (elapsed >= ShortestWarmUp && SecondsSince(lastCompiled) >= CompilerSilence))
            {
                return new(calls, elapsed, SecondsSince(roundStart));
            }
        }
    }

    /// <summary>Takes a sample of each candidate in each round, in a new order, so that drift falls on all alike.</summary>
    /// <param name="candidates">How many candidates there are.</param>
    /// <param name="rounds">How many samples to take of each.</param>
    /// <param name="sample">Takes one, given the candidate's number and the round's.</param>
    /// <returns>The samples by candidate, then by round.</returns>
    public T[][] Rounds<T>(int candidates, int rounds, Func<int, int, T> sample)
    {
        T[][] samples = [.. Enumerable.Range(0, candidates).Select(_ => new T[rounds])];
        progress.Begin("rounds", rounds);
        for (int round = 0; round < rounds; round++)
        {
            foreach (int k in Combinatorics.GeneratePermutation(candidates))
            {
                cancellation.ThrowIfCancellationRequested();
                samples[k][round] = sample(k, round);
            }

            progress.Add(1);
        }

        return samples;
    }

    public double NanosEach(Action<int> candidate, int calls)
    {
        long start = time.GetTimestamp();
        candidate(calls);
        return SecondsSince(start) * 1e9 / calls;
    }

    /// <summary>TimeProvider.GetElapsedTime would round to 100 ns.</summary>
    private double SecondsSince(long start) => (double)(time.GetTimestamp() - start) / time.TimestampFrequency;
}
