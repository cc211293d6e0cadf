using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Kdfs;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Checking;

namespace ScmsSim.Simulation.Opening;

/// <summary>One line of a download's result. It holds no private key, so that no report can show one.</summary>
internal sealed record OpenedLine(string Source, KeyIndex? Index, HashedId8? HashedId8, Point? PublicKey, string? Problem);

/// <summary>The outcome of opening a download.</summary>
internal sealed record OpenResult(IReadOnlyList<OpenedLine> Lines, Kdf Kdf)
{
    public int Opened => Lines.Count(line => line.Problem is null);

    public Curve? Curve { get; init; }

    public Variant? Variant { get; init; }

    public CertificateType? Type { get; init; }

    /// <summary>Each cause that explains the first failures of one kind, the likeliest first.</summary>
    public IReadOnlyList<Diagnosis> Diagnoses { get; init; } = [];

    public IReadOnlyList<string> Notes { get; init; } = [];
}
