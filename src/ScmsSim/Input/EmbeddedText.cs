namespace ScmsSim.Input;

/// <summary>Files built into the program: <c>scenarios/NAME</c>, and the pages' <c>assets/FILE</c>.</summary>
internal static class EmbeddedText
{
    public static string Read(string name)
    {
        using var reader = new StreamReader(typeof(EmbeddedText).Assembly.GetManifestResourceStream(name)
            ?? throw new InvalidOperationException($"The build lacks the resource {name}."));
        return reader.ReadToEnd();
    }
}
