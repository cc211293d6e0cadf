using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;

// In process, so that no project is generated and built for each run.
var job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithWarmupCount(6).WithIterationCount(12).AsDefault();
BenchmarkSwitcher.FromAssembly(typeof(ScmsSim.Benchmarks.KdfBenchmarks).Assembly).Run(args, DefaultConfig.Instance.AddJob(job));
