using System.Diagnostics.CodeAnalysis;

namespace ScmsSim.Ieee1609.Rules;

/// <summary>How a receiver checks a message: each check comes with the error that names it.</summary>
internal static class Checks
{
    public static void Require([DoesNotReturnIf(false)] bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new ProtocolException(otherwise);
        }
    }

    /// <summary>Returns a field that must be present, and of this kind.</summary>
    public static T Expect<T>(object? field, string otherwise) =>
        field is T expected ? expected : throw new ProtocolException(otherwise);
}
