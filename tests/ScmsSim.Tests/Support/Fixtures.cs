namespace ScmsSim.Tests.Support;

/// <summary>Inputs that were made for this project, after problems that people report.</summary>
internal static class Fixtures
{
    public static string Input(string name) => Repository.PathOf("tests", "Fixtures", "inputs", name);
}
