using ScmsSim.Ieee1609.Structures;
using ScmsSim.Inspection.Input;
using ScmsSim.Inspection.Inspecting;
using ScmsSim.Simulation;

namespace ScmsSim.Inspection;

/// <summary>A file that holds a CRL, or several as a composite one does. An inspection checks their signatures.</summary>
public sealed class CrlFile
{
    private CrlFile(string name, List<Part> parts)
    {
        Name = name;
        Parts = parts;
    }

    /// <summary>The file's name.</summary>
    public string Name { get; }

    internal List<Part> Parts { get; }

    /// <summary>Reads it, in binary or as pasted text.</summary>
    /// <exception cref="InputException">It has a defect, or holds no CRL.</exception>
    public static CrlFile Read(NamedInput file, Action<string>? onWarning = null)
    {
        ArgumentNullException.ThrowIfNull(file);
        byte[] content = file.ReadAll();
        return InputException.At(file.Name, () =>
        {
            var parts = Reading.Of(EncodedInput.Decode(content, file.Name, onWarning ?? Warnings.Ignore)).RequireParts();
            return parts.Values<CrlContents>().Any()
                ? new CrlFile(file.Name, parts)
                : throw new InputException("It holds no IEEE 1609.2 CRL. Inspect it to see what it is.");
        });
    }
}
