using ScmsSim.Simulation.Scheduling;

namespace ScmsSim.Commands;

/// <summary>The parts of the fast engine, which cannot be precompiled since they depend on the processor's vectors.</summary>
[Flags]
internal enum Kernels
{
    None = 0,
    Keys = 1,
    Signatures = 2,
}

/// <summary>
/// Has a spare core compile code ahead of its use. Ask only for what a run's warm-up needs too: anything else would still be compiling,
/// and take a core, while the first steps are timed.
/// </summary>
internal static class Compiling
{
    private static int _started;

    /// <summary>A process that runs many scenarios needs each part only once.</summary>
    public static void Start(Kernels wanted)
    {
        var fresh = wanted & ~(Kernels)Interlocked.Or(ref _started, (int)wanted);
        if (fresh != Kernels.None && Environment.ProcessorCount > 1)
        {
            new Thread(() => Compile(fresh)) { IsBackground = true }.Start();
        }
    }

    private static void Compile(Kernels kernels)
    {
        if (kernels.HasFlag(Kernels.Keys))
        {
            Engines.CompileKeyFlow();
        }

        if (kernels.HasFlag(Kernels.Signatures))
        {
            Engines.CompileSignatures();
        }
    }
}
