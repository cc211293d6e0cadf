using ScmsSim.Simulation;

namespace ScmsSim.Reports;

/// <summary>A command that can be pasted as it is, and what it is for.</summary>
internal sealed record NextStep(string Command, string Purpose);

/// <summary>What someone who has just seen a run may want to do.</summary>
internal static class NextSteps
{
    /// <param name="result">The run.</param>
    /// <param name="argument">What the user called its scenario.</param>
    public static IReadOnlyList<NextStep> After(RunResult result, string argument)
    {
        string scenario = ForShell(argument);
        var explain = new NextStep($"scms-sim explain {scenario}", "follow one key");
        return result.Keys.Mismatched > 0
            ? [explain, new($"scms-sim run {scenario} --keys keys.csv", "list every pair")]
            : [new($"scms-sim compare {scenario}", "time each KDF"), explain];
    }

    /// <summary>Shells differ in all but plain quotes, so a name that needs more than those gives way to a placeholder.</summary>
    private static string ForShell(string argument)
    {
        static bool IsPlain(char c) =>
            char.IsLetterOrDigit(c) || c is '-' or '_' or '.' or '/' || (c is '\\' or ':' && OperatingSystem.IsWindows());
        if (argument.StartsWith('-') || !argument.All(c => c == ' ' || IsPlain(c)))
        {
            return "FILE";
        }

        return argument.Contains(' ', StringComparison.Ordinal) ? $"\"{argument}\"" : argument;
    }
}
