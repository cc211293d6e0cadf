namespace ScmsSim.Inspection.Input;

/// <summary>A file in a folder or a zip, by the path that a user would know it by. It is read on request, up to a limit.</summary>
internal sealed record FoundFile(string Path, Func<int, byte[]> Read)
{
    public const int MostInOnePlace = 100_000;

    public string Name => Path[(Path.AsSpan().LastIndexOfAny('/', '\\') + 1)..];

    public static FoundFile Of(NamedInput input) => new(input.Name, input.ReadAll);
}
