using System.Globalization;
using System.Text.RegularExpressions;
using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Output;
using ScmsSim.Simulation;
using ScmsSim.Simulation.Opening;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Input;

/// <summary>Finds the items of a download: a zip, a folder of zips or of their files, one response, or a vendor's bundle.</summary>
internal sealed partial class DownloadSource
{
    private const int LongestEntry = 64 << 10;

    private readonly List<FoundFile> _files;
    private readonly bool _isOneFile;
    private readonly KeyIndex? _index;
    private readonly Action<string> _warn;

    /// <summary><paramref name="index"/> serves a lone response whose name does not give it.</summary>
    public DownloadSource(string path, KeyIndex? index, Terminal terminal)
    {
        _index = index;
        _warn = terminal.Warn;
        string name = InputFile.DisplayName(path);
        byte[]? content = Directory.Exists(path) ? null : InputFile.ReadAll(path, terminal);
        if (content is null)
        {
            _files = Folders.FilesIn(path);
        }
        else if (content is [(byte)'P', (byte)'K', ..] || IsZip(path))
        {
            _files = InputException.At(name, () => Zips.FilesIn(content, prefix: ""));
        }
        else
        {
            _isOneFile = true;
            var file = new FoundFile(name, _ => content);
            string share = Path.ChangeExtension(path, ".s");
            _files = File.Exists(share) ? [file, Folders.File(share)] : [file];
        }

        if (_isOneFile ? index is null && IndexIn(_files[0].Name) is null : index is not null)
        {
            throw new InputException(_isOneFile
                ? $"{name}: Its name is not <i>_<j>, such as 258_0. Give the key's indices with --i and --j."
                : "--i and --j are for one response. In a zip or a folder, the files' names give them.");
        }
    }

    /// <summary>Files that are not named as a download's are.</summary>
    public List<string> Skipped { get; } = [];

    /// <summary>What a vendor's bundle keeps in trustedcerts.</summary>
    public IEnumerable<Certificate> Issuers => _files.Where(file => InTrustedFolder().IsMatch(file.Path))
        .SelectMany(file => EncodedFiles.CertificatesIfAny(file.Path, file.Read, _warn));

    /// <summary>The key in the one file that has one of these names, or null.</summary>
    public KeyBytes? KeyNamed(params string[] names) => _files.FindAll(file => names.Contains(file.Name)) is [var only]
        ? InputException.At(only.Path, () => KeyInput.ReadFile(only.Read(LongestEntry), _warn))
        : null;

    public IEnumerable<DownloadItem> Items()
    {
        int count = 0;
        foreach (var item in ItemsIn(_files, mayHoldZips: !_isOneFile))
        {
            yield return ++count <= Folders.MostFiles
                ? item
                : throw new InputException($"The download has more than the limit of {Folders.MostFiles:N0} certificates.");
        }
    }

    private static bool IsZip(string name) => name.EndsWith(".zip", StringComparison.OrdinalIgnoreCase);

    private static string ExtensionOf(FoundFile file) => Path.GetExtension(file.Name).ToUpperInvariant();

    private static KeyIndex? IndexIn(string name)
    {
        static uint Hex(Group digits) => uint.Parse(digits.ValueSpan, NumberStyles.HexNumber, CultureInfo.InvariantCulture);
        return IndexedName().Match(name) is { Success: true } match ? new(Hex(match.Groups[1]), Hex(match.Groups[2])) : null;
    }

    private IEnumerable<DownloadItem> ItemsIn(List<FoundFile> files, bool mayHoldZips)
    {
        var shares =
            files.Where(file => ExtensionOf(file) == ".S").DistinctBy(file => file.Path[..^2]).ToDictionary(file => file.Path[..^2]);
        var certified = files.Where(file => ExtensionOf(file) == ".CERT").Select(file => file.Path[..^".cert".Length]).ToHashSet();

        // A device's folder from run --out has its opened certificates beside its zips.
        bool isBundle = shares.Count > 0 || !files.Exists(file => IsZip(file.Name));
        foreach (var file in files)
        {
            var index = _index ?? IndexIn(file.Name);
            IEnumerable<DownloadItem> items = ExtensionOf(file) switch
            {
                ".ZIP" when mayHoldZips => ItemsInZip(file),
                ".S" when index is not null && !_isOneFile && !certified.Contains(file.Path[..^2]) =>
                    [new DownloadItem.Unreadable(file.Path, index, "It has no .cert file beside it.")],
                ".S" or ".INFO" or ".KEY" => [],
                ".CERT" when index is not null => isBundle ? [Read(file, index, () => Bundled(file, index, shares))] : [],
                _ when index is not null => [Read(file, index, () => new DownloadItem.Response(file.Path, index, Decoded(file)))],
                _ => Skip(file),
            };
            foreach (var item in items)
            {
                yield return item;
            }
        }
    }

    private IEnumerable<DownloadItem> ItemsInZip(FoundFile file)
    {
        List<FoundFile> files;
        try
        {
            files = Zips.FilesIn(file.Read(InputFile.MaxLength), $"{file.Path}/");
        }
        catch (InputException error)
        {
            return [new DownloadItem.Unreadable(file.Path, null, error.Message)];
        }

        return ItemsIn(files, mayHoldZips: false);
    }

    private DownloadItem[] Skip(FoundFile file)
    {
        if (!Companion().IsMatch(file.Name) && !InTrustedFolder().IsMatch(file.Path) && Skipped.Count < Folders.MostFiles)
        {
            Skipped.Add(file.Path);
        }

        return [];
    }

    private static DownloadItem Read(FoundFile file, KeyIndex? index, Func<DownloadItem> read)
    {
        try
        {
            return read();
        }
        catch (InputException error)
        {
            return new DownloadItem.Unreadable(file.Path, index, error.Message);
        }
    }

    private static byte[] Decoded(FoundFile file) => EncodedInput.Decode(file.Read(LongestEntry), file.Path, _ => { });

    private static DownloadItem.Bundled Bundled(FoundFile certificate, KeyIndex? index, Dictionary<string, FoundFile> shares)
    {
        var file = shares.GetValueOrDefault(certificate.Path[..^".cert".Length])
            ?? throw new InputException("It has no .s file beside it, with the ACA's share of its key.");
        byte[] share = file.Read(LongestEntry);
        return new(certificate.Path, index, Decoded(certificate), share.Length <= Scalar.Length
            ? share : KeyInput.ReadFile(share, _ => { }).Bytes);
    }

    [GeneratedRegex(@"^([0-9a-fA-F]{1,8})_([0-9a-fA-F]{1,8})(\.\w+)?$")]
    private static partial Regex IndexedName();

    [GeneratedRegex(@"(^|[/\\])trustedcerts[/\\]")]
    private static partial Regex InTrustedFolder();

    [GeneratedRegex(@"\.(priv|expansion)$|^(enrollment\.cert|request\.spdu)$")]
    private static partial Regex Companion();
}
