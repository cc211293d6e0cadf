namespace ScmsSim.Crypto.Butterfly;

/// <summary>All that one expansion value depends on, beside the KDF and the curve.</summary>
/// <param name="Key">The expansion key k.</param>
/// <param name="Purpose">Selects the prefix.</param>
/// <param name="Index">i and j.</param>
public readonly record struct ExpansionInput(ExpansionKey Key, Purpose Purpose, KeyIndex Index);
