using ScmsSim.Ieee1609.Rules;

namespace ScmsSim.Simulation.Tests.Support;

/// <summary>Messages that each break one rule, by the words that the refusal must have. A suffix after # tells like cases apart.</summary>
internal sealed class Breaches : Dictionary<string, Func<Task>>
{
    public TheoryData<string> Rules => [.. Keys];

    public static string WordsOf(string rule) => rule.Split(" #")[0];

    public async Task IsRefused(string rule)
    {
        var refusal = await Assert.ThrowsAsync<ProtocolException>(this[rule]);
        Assert.Contains(WordsOf(rule), refusal.Message, StringComparison.Ordinal);
    }
}
