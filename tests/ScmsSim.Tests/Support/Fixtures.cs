namespace ScmsSim.Tests.Support;

/// <summary>Inputs that were made for this project, after problems that people report.</summary>
internal static class Fixtures
{
    public static string Input(string name) => Repository.PathOf("tests", "Fixtures", "inputs", name);

    /// <summary>A file of the download that version 1.1.0 wrote from the scenario beside it, with its keys and what it opens to.</summary>
    public static string Download(string name) => Repository.PathOf("tests", "Fixtures", "v1.1", "download", name);
}
