using ScmsSim.Crypto.Butterfly;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Inspection.Input;
using ScmsSim.Inspection.Opening;
using ScmsSim.Simulation;

namespace ScmsSim.Inspection;

/// <summary>
/// A certificate download: a zip, a folder of zips or of their files, one response, or a vendor's bundle. It serves one call at a time.
/// </summary>
public sealed class Download
{
    internal const string IndexIsForOneResponse = "--i and --j are for one response. In a zip or a folder, the files' names give them.";

    private Download(string name, List<FoundFile> files)
    {
        Name = name;
        Files = files;
    }

    /// <summary>The name of its file or its folder.</summary>
    public string Name { get; }

    internal List<FoundFile> Files { get; }

    /// <summary>The i and j of a download that is one response or one certificate, and else null.</summary>
    internal KeyIndex? LoneIndex { get; private init; }

    /// <summary>Reads a zip, one response, or one certificate of a bundle.</summary>
    /// <param name="file">The file.</param>
    /// <param name="index">The i and j of a lone file whose name does not give them, as 258_0 does.</param>
    /// <param name="share">The .s file of a lone .cert file, which has the ACA's share of its key and otherwise the same name.</param>
    /// <exception cref="InputException">The zip is damaged, or the index is missing or out of place.</exception>
    public static Download Read(NamedInput file, KeyIndex? index = null, NamedInput? share = null)
    {
        ArgumentNullException.ThrowIfNull(file);
        byte[] content = file.ReadAll();
        if (content is [(byte)'P', (byte)'K', ..] || DownloadReader.IsZip(file.Name))
        {
            var entries = InputException.At(file.Name, () => Zips.FilesIn(content, prefix: ""));
            return index is null ? new(file.Name, entries) : throw new InputException(IndexIsForOneResponse);
        }

        var lone = new FoundFile(file.Name, _ => content);
        index ??= DownloadReader.IndexIn(lone.Name)
            ?? throw new InputException($"{file.Name}: Its name is not <i>_<j>, such as 258_0. Give the key's indices with --i and --j.");
        return new(file.Name, share is null ? [lone] : [lone, FoundFile.Of(share)]) { LoneIndex = index };
    }

    /// <summary>Takes the files of a folder and of its subfolders, each named by its path. They are read when they are needed.</summary>
    public static Download FromFiles(string name, IEnumerable<NamedInput> files)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(files);
        return new(name, [.. files.Select(FoundFile.Of)]);
    }

    /// <summary>The certificates that a vendor's bundle keeps in <c>trustedcerts</c>.</summary>
    public IReadOnlyList<Certificate> FindIssuers(Action<string>? onWarning = null) =>
        [.. Files.Where(DownloadReader.IsTrusted).SelectMany(file => CertificateFiles.IfAny(file, onWarning ?? Warnings.Ignore))];

    /// <summary>The keys in its own files, as a bundle or a device's folder from a run has them, or null.</summary>
    /// <exception cref="InputException">A key cannot be read, or lacks its other half.</exception>
    public DeviceKeys? FindKeys(Action<string>? onWarning = null)
    {
        var warn = onWarning ?? Warnings.Ignore;
        var keys = (KeyNamed(["signing.key", "dwnl_sgn.priv"], warn), KeyNamed(["signing.expansion", "sgn_expnsn.key"], warn)) switch
        {
            (null, null) => null,
            ({ } key, { } expansion) => new DeviceKeys(key, expansion),
            _ => throw new InputException("Give both --private-key and --expansion-key."),
        };
        if (keys is null)
        {
            return null;
        }

        return (KeyNamed(["encryption.key"], warn), KeyNamed(["encryption.expansion"], warn)) switch
        {
            (null, null) => keys,
            ({ } key, { } expansion) => keys.WithEncryption(key, expansion),
            _ => throw new InputException("Give both --encryption-private-key and --encryption-expansion-key."),
        };
    }

    /// <summary>The key in the one file that has one of these names, or null.</summary>
    private GivenKey? KeyNamed(string[] names, Action<string> warn) => Files.FindAll(file => names.Contains(file.Name)) is [var only]
        ? InputException.At(only.Path, () => GivenKey.ReadFile(only.Read(DownloadReader.LongestEntry), warn))
        : null;
}
