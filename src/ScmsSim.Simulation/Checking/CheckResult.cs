using ScmsSim.Crypto.Butterfly;

namespace ScmsSim.Simulation.Checking;

/// <summary>A row that fails. It holds no private key, so that no report can show one.</summary>
/// <param name="Line">The row's line in the table.</param>
/// <param name="Index">The row's i and j.</param>
/// <param name="Problem">What is wrong, as a clause.</param>
/// <param name="Expected">The right public key.</param>
/// <param name="Found">The row's public key, where that is the wrong one.</param>
internal sealed record RowMismatch(long Line, KeyIndex Index, string Problem, CocoonPublicKey Expected, byte[]? Found);

/// <summary>The outcome of checking a table.</summary>
internal sealed record CheckResult
{
    public required Recipe Recipe { get; init; }

    public required string? Device { get; init; }

    public required long Rows { get; init; }

    public required long Mismatched { get; init; }

    public long Matched => Rows - Mismatched;

    public required long RowsOfOtherDevices { get; init; }

    public required long RowsOfOtherPurpose { get; init; }

    public required long? FooterLine { get; init; }

    public required IReadOnlyList<RowMismatch> FirstMismatches { get; init; }

    /// <summary>How many failing rows the diagnoses were tried on: all, or the first ones for a pair of mistakes.</summary>
    public required long DiagnosedRows { get; init; }

    public int PairsTried { get; init; }

    /// <summary>Each cause that explains those rows, the likeliest first.</summary>
    public required IReadOnlyList<Diagnosis> Diagnoses { get; init; }

    /// <summary>The ids of the mistakes that were tried: none where every row matches.</summary>
    public required IReadOnlyList<string> Tried { get; init; }
}
