using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using ScmsSim.Benchmarks;

if (args is ["by-hand"])
{
    Contest.Print(ByHand.Contests(), Console.Out);
    return;
}

// In process, so that no project is generated and built for each run.
var job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithWarmupCount(6).WithIterationCount(12).AsDefault();
BenchmarkSwitcher.FromAssembly(typeof(KdfBenchmarks).Assembly).Run(args, DefaultConfig.Instance.AddJob(job));
