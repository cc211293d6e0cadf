using System.Diagnostics.CodeAnalysis;

namespace ScmsSim.Simulation.Primitives;

/// <summary>An authority refused a message. No scenario provokes this, so in a run it is a failed check.</summary>
internal sealed class ProtocolException(string message) : Exception(message)
{
    public static void Unless([DoesNotReturnIf(false)] bool holds, string message)
    {
        if (!holds)
        {
            throw new ProtocolException(message);
        }
    }
}
