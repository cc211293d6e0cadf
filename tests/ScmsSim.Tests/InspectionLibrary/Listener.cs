using ScmsSim.Simulation;

namespace ScmsSim.Tests.InspectionLibrary;

/// <summary>Hears of progress at once, where <see cref="Progress{T}"/> would post it to the thread pool.</summary>
internal sealed class Listener(Action<RunProgress> hear) : IProgress<RunProgress>
{
    public void Report(RunProgress value) => hear(value);
}
