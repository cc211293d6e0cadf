using Xunit.v3;

namespace ScmsSim.Testing;

/// <summary>What a test may need besides the SDK. Each is a value of the trait <c>Category</c>.</summary>
internal enum Need
{
    /// <summary>A shell, or an outside program that judges our bytes.</summary>
    Programs,

    /// <summary>Chromium.</summary>
    Browser,

    /// <summary>The published playground.</summary>
    Playground,

    /// <summary>Our own packages, packed and installed.</summary>
    Packing,
}

/// <summary>Keeps a test out of plain <c>dotnet test</c>: tests/Directory.Build.props filters on <c>Extra</c>.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
internal sealed class NeedsAttribute(params Need[] needs) : Attribute, ITraitAttribute
{
    public const string Trait = "Category";

    public IReadOnlyCollection<KeyValuePair<string, string>> GetTraits() =>
        [new("Extra", "true"), .. needs.Select(need => KeyValuePair.Create(Trait, need.ToString()))];
}
