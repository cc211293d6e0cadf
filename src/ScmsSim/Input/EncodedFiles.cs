using ScmsSim.Ieee1609.Structures;
using ScmsSim.Output;
using ScmsSim.Simulation;
using ScmsSim.Simulation.Inspecting;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Input;

/// <summary>Reads users' files of certificates, messages and CRLs, in any of their forms.</summary>
internal static class EncodedFiles
{
    /// <summary>The certificates in a file, or in all the files of a folder. A folder's other files are passed over.</summary>
    public static List<Certificate> Certificates(string path, Terminal terminal)
    {
        string name = InputFile.DisplayName(path);
        if (!Directory.Exists(path))
        {
            byte[] file = InputFile.ReadAll(path, terminal);
            return InputException.At(name, () => Certificates(file, name, terminal.Warn));
        }

        List<Certificate> found = [.. Folders.FilesIn(path).SelectMany(file => CertificatesIfAny(file.Path, file.Read, terminal.Warn))];
        return found.Count > 0 ? found : throw new InputException($"{name}: The folder holds no certificate.");
    }

    /// <summary>Warns only of a file whose name promises a certificate.</summary>
    public static List<Certificate> CertificatesIfAny(string name, Func<int, byte[]> read, Action<string> warn)
    {
        try
        {
            return Certificates(read(InputFile.MaxLength), name, _ => { });
        }
        catch (InputException error)
        {
            if (Path.GetExtension(name).ToUpperInvariant() is ".CERT" or ".OER" or ".COER" or ".CER")
            {
                warn($"{name} is left out. {error.Message}");
            }

            return [];
        }
    }

    public static List<GivenCrl> Crls(string path, Terminal terminal, Inspector inspector)
    {
        string name = InputFile.DisplayName(path);
        byte[] file = InputFile.ReadAll(path, terminal);
        return InputException.At(name, () =>
        {
            var reading = Reading.Of(EncodedInput.Decode(file, name, terminal.Warn));
            var parts = reading.Defects is [var defect, ..] ? throw new InputException(defect.Message) : Contents.Of(reading.Value!);
            inspector.Learn(parts);
            var crls = GivenCrl.In(name, parts, inspector.Verifier);
            return crls.Count > 0 ? crls : throw new InputException("It holds no IEEE 1609.2 CRL. Inspect it to see what it is.");
        });
    }

    private static List<Certificate> Certificates(byte[] file, string name, Action<string> warn) =>
        [.. EncodedInput.DecodeBlocks(file, name, warn).SelectMany(CertificateList.Read)];
}
