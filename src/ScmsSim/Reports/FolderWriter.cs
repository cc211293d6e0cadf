using System.Text;
using ScmsSim.Crypto.Butterfly;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Output;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Reports;

/// <summary>Fills an output folder. Errors give the folder the name that the user knows.</summary>
internal sealed class FolderWriter(string folder, string shownName)
{
    /// <summary>i and j in hex of minimal length, as IEEE 1609.2.1 names a download's files.</summary>
    public static string NameOf(KeyIndex index) => $"{index.I:x}_{index.J:x}";

    public void SavePseudonym(string subfolder, KeyIndex index, Certificate certificate, ButterflyPrivateKey? key)
    {
        string stem = Path.Combine(subfolder, NameOf(index));
        Save($"{stem}.cert", certificate.Encode());
        if (key is { } secret)
        {
            SaveKey($"{stem}.key", secret.Value.Reveal());
        }
    }

    /// <summary>In hex, and for its owner alone.</summary>
    public void SaveKey(string name, byte[] key) => Save(name, Encoding.ASCII.GetBytes($"{Format.Hex(key)}\n"), secret: true);

    public void Save(string name, byte[] content, bool secret = false) => Attempt(name, path =>
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        using var file = OutputFiles.CreateNew(path, secret);
        file.Write(content);
    });

    public void Attempt(string name, Action<string> write) =>
        FileErrors.WhileWriting(Path.Combine(shownName, name), () => write(Path.Combine(folder, name)));
}
