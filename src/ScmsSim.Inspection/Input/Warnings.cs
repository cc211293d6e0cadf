namespace ScmsSim.Inspection.Input;

internal static class Warnings
{
    /// <summary>Stands in for a caller who does not listen to warnings.</summary>
    public static Action<string> Ignore { get; } = _ => { };
}
