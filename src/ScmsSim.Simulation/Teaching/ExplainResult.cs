using System.Text.Json;
using ScmsSim.Crypto.Butterfly;
using ScmsSim.Simulation.Teaching;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Simulation;

/// <summary>The story of one key. Its JSON holds the simulated private keys on purpose.</summary>
public sealed class ExplainResult
{
    private readonly Explanation _explanation;
    private readonly Focus _focus;
    private readonly IReadOnlyList<Trace> _traces;

    internal ExplainResult(Explanation explanation, Focus focus, IReadOnlyList<Trace> traces)
    {
        _explanation = explanation;
        _focus = focus;
        _traces = traces;
    }

    /// <summary>The name of the device that it follows.</summary>
    public string Device => _explanation.Device;

    /// <summary>The key's i and j.</summary>
    public KeyIndex Index => _focus.Index;

    /// <summary>How many steps the story has. They are numbered from 1.</summary>
    public int StepCount => _explanation.Steps.Count;

    internal PageData Page => PageData.Of(_explanation, _focus, _traces);

    /// <summary>What <c>explain --json</c> prints.</summary>
    public string ToJson() => ToJson(1, StepCount);

    /// <summary>The same with only some of the steps.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The story has no such steps.</exception>
    public string ToJson(int firstStep, int lastStep) => JsonSerializer.Serialize(Steps(firstStep, lastStep), JsonStyle.Options);

    internal Explanation Steps(int firstStep, int lastStep)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(firstStep, 1);
        ArgumentOutOfRangeException.ThrowIfLessThan(lastStep, firstStep);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(lastStep, StepCount);
        return _explanation with { Steps = [.. _explanation.Steps.Take((firstStep - 1)..lastStep)] };
    }
}
