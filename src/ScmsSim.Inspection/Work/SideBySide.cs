using ScmsSim.Simulation.Scheduling;

namespace ScmsSim.Inspection.Work;

/// <summary>Spreads work over no more threads than were given, the caller's among them. It leaves the thread pool alone.</summary>
internal static class SideBySide
{
    /// <summary>Starting a thread costs about as much as checking a signature, so a few items are not worth one.</summary>
    private const int FewestForAThread = 8;

    /// <summary>Does the same work once for each thread, and returns what each call found.</summary>
    public static List<T> Run<T>(int threads, Func<T> work, CancellationToken cancellation)
        where T : class
    {
        var results = new List<T>();
        new OrderedWork<T>(threads, threads, _ => work(), results.Add, cancellation).Run();
        return results;
    }

    /// <summary>The result for each item, in the items' order.</summary>
    public static TResult[] Map<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> map, int threads, CancellationToken cancellation)
    {
        var results = new TResult[items.Count];
        int taken = -1;
        TResult[] Drain()
        {
            for (int place; (place = Interlocked.Increment(ref taken)) < results.Length;)
            {
                cancellation.ThrowIfCancellationRequested();
                results[place] = map(items[place]);
            }

            return results;
        }

        Run(Math.Clamp(items.Count / FewestForAThread, 1, threads), Drain, cancellation);
        return results;
    }
}
