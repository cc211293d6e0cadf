using System.Runtime.ExceptionServices;

namespace ScmsSim.Simulation.Scheduling;

internal static class OrderedWork
{
    /// <summary>How many items can exist at once. The spare ones let a thread go on while another finishes a slow item.</summary>
    public static int MostAlive(int threads) => threads == 1 ? 1 : threads + 2;
}

/// <summary>
/// Produces numbered items on several threads and consumes them one at a time, in order. Only a few items exist at once,
/// and the threads that produce also consume, so one thread means exactly one.
/// </summary>
internal sealed class OrderedWork<T>(long count, int threads, Func<long, T> produce, Action<T> consume, CancellationToken cancellation)
    where T : class
{
    private readonly object _gate = new();

    /// <summary>Finished items by number.</summary>
    private readonly T?[] _window = new T?[OrderedWork.MostAlive(threads)];
    private long _started;
    private long _consumed;
    private bool _consuming;
    private ExceptionDispatchInfo? _failure;

    public void Run()
    {
        var helpers = new Thread[Math.Max(0, Math.Min(threads, count) - 1)];
        for (int k = 0; k < helpers.Length; k++)
        {
            helpers[k] = new Thread(Work) { IsBackground = true };
            helpers[k].Start();
        }

        Work();
        Array.ForEach(helpers, helper => helper.Join());
        _failure?.Throw();
    }

    private void Work()
    {
        try
        {
            while (Claim() is long number)
            {
                cancellation.ThrowIfCancellationRequested();
                for (var next = Deliver(number, produce(number)); next is not null; next = Advance())
                {
                    consume(next);
                }
            }
        }
        catch (Exception error)
        {
            lock (_gate)
            {
                _failure ??= ExceptionDispatchInfo.Capture(error);
                Monitor.PulseAll(_gate);
            }
        }
    }

    private long? Claim()
    {
        lock (_gate)
        {
            while (_failure is null && _started < count && _started - _consumed == _window.Length)
            {
                Monitor.Wait(_gate);
            }

            return _failure is null && _started < count ? _started++ : null;
        }
    }

    /// <summary>Stores an item, and returns the next one in order if this thread should consume it.</summary>
    private T? Deliver(long number, T item)
    {
        lock (_gate)
        {
            _window[number % _window.Length] = item;
            return _consuming ? null : Next();
        }
    }

    private T? Advance()
    {
        lock (_gate)
        {
            _window[_consumed++ % _window.Length] = null;
            Monitor.PulseAll(_gate);
            return Next();
        }
    }

    private T? Next()
    {
        var next = _window[_consumed % _window.Length];
        _consuming = next is not null;
        return next;
    }
}
