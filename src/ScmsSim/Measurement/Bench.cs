using ScmsSim.Crypto;
using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Kdfs;
using ScmsSim.Simulation.Scheduling;

namespace ScmsSim.Measurement;

/// <summary>The paper's experiment, with what could explain a difference from it.</summary>
internal static class Bench
{
    public static BenchResult Run(
        IReadOnlyList<Kdf> kdfs, AesImplementation aes, int rounds, TimeProvider time, ProgressCounter progress,
        CancellationToken cancellation)
    {
        var subjects = BenchSubject.Of(kdfs, aes);
        Rival[] rivals =
            [.. KdfRegistry.Create(aes).IntersectBy(kdfs.Select(kdf => kdf.Name), kdf => kdf.Name).SelectMany(kdf => Rival.Of(kdf, aes))];

        // Each sample gets a new loop, made outside the timing, so that no one layout of the heap decides a result.
        var loops = new OrderedDictionary<(string Measure, string Id), Func<Action<int>>>();
        foreach (var subject in subjects)
        {
            loops.Add(("keyed", subject.Id), Loop(subject.SetUpKey, subject.OutputLength));
            loops.Add(("withKeySetup", subject.Id), Loop(() => subject.WithKeySetup, subject.OutputLength));
        }

        foreach (var rival in rivals)
        {
            loops.Add((rival.On, rival.Kdf), rival.NewLoop);
        }

        if (kdfs.Contains(KdfRegistry.Ieee))
        {
            var withoutXor = Loop(() => IeeeKdf.Create(aes).WithKeyOmittingXor(BenchSubject.Key).Derive, ExpansionFunction.OutputLength);
            loops.Add(("withoutXor", ""), withoutXor);
        }

        var sampler = new Sampler(time, progress, cancellation);
        var warmUp = sampler.Warm([.. loops.Values.Select(create => create())]);
        var samples = sampler.Rounds(loops.Count, rounds, (k, _) => sampler.NanosEach(loops.GetAt(k).Value(), warmUp.Calls[k]));
        var series =
            loops.Keys.Index().ToDictionary(loop => loop.Item, loop => new TimingSeries(warmUp.Calls[loop.Index], samples[loop.Index]));

        progress.Begin("cold processes", subjects.Count);
        var entries = new List<BenchEntry>();
        foreach (var subject in subjects)
        {
            var cold = ColdProcess.Measure(subject, aes, cancellation);
            entries.Add(new(subject, series[("keyed", subject.Id)], series[("withKeySetup", subject.Id)], cold));
            progress.Add(1);
        }

        Library Timed(string name) =>
            new(name, rivals.Where(rival => rival.On == name).ToDictionary(rival => rival.Kdf, rival => series[(name, rival.Kdf)]));
        return new(EnvironmentInfo.Capture(), aes, entries, series.GetValueOrDefault(("withoutXor", "")), warmUp.Seconds)
        {
            Others = [Timed(Library.Dotnet), Timed(Library.Fast)],
            Disagreements = [.. rivals.Where(rival => !rival.Agrees).Select(rival => $"{rival.Kdf} on {rival.On}")],
        };
    }

    private static Func<Action<int>> Loop(Func<ByteFunction> create, int outputLength) => () => new CallLoop(create(), outputLength).Run;
}
