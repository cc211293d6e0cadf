using ScmsSim.Tests.Certificates;

namespace ScmsSim.Tests.Support;

/// <summary>The --out folder of a run of five cars, two of them revoked, with its private keys.</summary>
public sealed class RunFolder : IDisposable
{
    private const string Revocations = """ "revocations": [{ "device": "car-2", "fromI": 601 }, { "device": "car-4", "fromI": 602 }] """;

    private readonly TempFolder _folder = new();

    public RunFolder()
        : this(Pseudonyms.Scenario(more: Revocations))
    {
    }

    internal RunFolder(string scenario) => Pseudonyms.Run(scenario, "--out", _folder["out"], "--with-private-keys").Json();

    public string this[string name] => Path.Combine(_folder["out"], name);

    public void Dispose() => _folder.Dispose();
}
