using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace ScmsSim.Tests.Support;

/// <summary>Compiles C# as a user's project would: with implicit usings, and against the built libraries.</summary>
internal static class Sources
{
    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    /// <summary>The compiler keeps what it has read of a reference, so every compilation gets the same ones.</summary>
    private static readonly PortableExecutableReference[] References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public static CSharpCompilation Compile(
        string name, IEnumerable<SyntaxTree> files, NullableContextOptions nullable = NullableContextOptions.Enable)
    {
        var references = References.Where(reference => Path.GetFileNameWithoutExtension(reference.FilePath) != name);
        var options = new CSharpCompilationOptions(OutputKind.ConsoleApplication, nullableContextOptions: nullable);
        return CSharpCompilation.Create(name, [.. files, Parse(ImplicitUsings)], references, options);
    }

    public static SyntaxTree Parse(string text, string path = "") => CSharpSyntaxTree.ParseText(text, path: path);
}
