using System.Diagnostics;

namespace ScmsSim.Benchmarks;

/// <summary>One way of doing a job, which returns the bytes that it made.</summary>
internal sealed record Candidate(string Name, Func<byte[]> Run);

/// <summary>
/// Times several ways of doing one job, ours first. They take turns for many short rounds and the best round counts, so the
/// ratios hold on a busy machine, where BenchmarkDotNet's long runs of one case after another drift apart.
/// </summary>
internal sealed record Contest(string Job, params Candidate[] Candidates)
{
    private const int Rounds = 2000, CallsInRound = 100;

    public static void Print(IEnumerable<Contest> contests, TextWriter output)
    {
        output.WriteLine("| Job | Done by | µs | Ratio |\n| --- | --- | --: | --: |");
        foreach (var contest in contests)
        {
            var best = contest.BestMicroseconds();
            foreach (var (candidate, time) in best)
            {
                output.WriteLine($"| {contest.Job} | {candidate.Name} | {time:F2} | {time / best[contest.Candidates[0]]:F1} |");
            }
        }
    }

    private static double Microseconds(Candidate candidate)
    {
        long start = Stopwatch.GetTimestamp();
        for (int call = 0; call < CallsInRound; call++)
        {
            candidate.Run();
        }

        return Stopwatch.GetElapsedTime(start).TotalMicroseconds / CallsInRound;
    }

    private OrderedDictionary<Candidate, double> BestMicroseconds()
    {
        var best = new OrderedDictionary<Candidate, double>();
        foreach (var candidate in Candidates)
        {
            if (!candidate.Run().SequenceEqual(Candidates[0].Run()))
            {
                throw new InvalidOperationException($"{Job}: {candidate.Name} gives other bytes than ours.");
            }

            best[candidate] = double.PositiveInfinity;
        }

        for (int round = 0; round < Rounds; round++)
        {
            foreach (var candidate in Candidates)
            {
                best[candidate] = Math.Min(best[candidate], Microseconds(candidate));
            }
        }

        return best;
    }
}
