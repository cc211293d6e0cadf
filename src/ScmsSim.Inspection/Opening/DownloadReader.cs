using System.Globalization;
using System.Text.RegularExpressions;
using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves;
using ScmsSim.Inspection.Input;
using ScmsSim.Simulation;

namespace ScmsSim.Inspection.Opening;

/// <summary>Goes once through a download's files, and finds its items by their names.</summary>
internal sealed partial class DownloadReader(Download download)
{
    public const int LongestEntry = 64 << 10;

    private const int MostFiles = FoundFile.MostInOnePlace;

    /// <summary>Files that are not named as a download's are.</summary>
    public List<string> Skipped { get; } = [];

    /// <summary>How many of the download's files have been gone through. A zip within it counts as one.</summary>
    public RunProgress Progress { get; private set; } = new("files", 0, download.Files.Count);

    private bool IsOneFile => download.LoneIndex is not null;

    public IEnumerable<DownloadItem> Items(CancellationToken cancellation)
    {
        int count = 0;
        foreach (var item in ItemsIn(download.Files, isOutermost: true, cancellation))
        {
            yield return ++count <= MostFiles
                ? item
                : throw new InputException($"The download has more than the limit of {MostFiles:N0} certificates.");
        }
    }

    public static bool IsTrusted(FoundFile file) => InTrustedFolder().IsMatch(file.Path);

    public static bool IsZip(string name) => name.EndsWith(".zip", StringComparison.OrdinalIgnoreCase);

    public static KeyIndex? IndexIn(string name)
    {
        static uint Hex(Group digits) => uint.Parse(digits.ValueSpan, NumberStyles.HexNumber, CultureInfo.InvariantCulture);
        return IndexedName().Match(name) is { Success: true } match ? new(Hex(match.Groups[1]), Hex(match.Groups[2])) : null;
    }

    private static string ExtensionOf(FoundFile file) => Path.GetExtension(file.Name).ToUpperInvariant();

    private IEnumerable<DownloadItem> ItemsIn(List<FoundFile> files, bool isOutermost, CancellationToken cancellation)
    {
        var shares =
            files.Where(file => ExtensionOf(file) == ".S").DistinctBy(file => file.Path[..^2]).ToDictionary(file => file.Path[..^2]);
        var certified = files.Where(file => ExtensionOf(file) == ".CERT").Select(file => file.Path[..^".cert".Length]).ToHashSet();

        // A device's folder from run --out has its opened certificates beside its zips.
        bool isBundle = shares.Count > 0 || !files.Exists(file => IsZip(file.Name));
        foreach (var file in files)
        {
            cancellation.ThrowIfCancellationRequested();
            var index = download.LoneIndex ?? IndexIn(file.Name);
            IEnumerable<DownloadItem> items = ExtensionOf(file) switch
            {
                ".ZIP" when isOutermost && !IsOneFile => ItemsInZip(file, cancellation),
                ".S" when index is not null && !IsOneFile && !certified.Contains(file.Path[..^2]) =>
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

            if (isOutermost)
            {
                Progress = Progress with { Done = Progress.Done + 1 };
            }
        }
    }

    private IEnumerable<DownloadItem> ItemsInZip(FoundFile file, CancellationToken cancellation)
    {
        List<FoundFile> files;
        try
        {
            files = Zips.FilesIn(file.Read(NamedInput.MaxLength), $"{file.Path}/");
        }
        catch (InputException error)
        {
            return [new DownloadItem.Unreadable(file.Path, null, error.Message)];
        }

        return ItemsIn(files, isOutermost: false, cancellation);
    }

    private DownloadItem[] Skip(FoundFile file)
    {
        if (!Companion().IsMatch(file.Name) && !IsTrusted(file) && Skipped.Count < MostFiles)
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

    private static byte[] Decoded(FoundFile file) => EncodedInput.Decode(file.Read(LongestEntry), file.Path, Warnings.Ignore);

    private static DownloadItem.Bundled Bundled(FoundFile certificate, KeyIndex? index, Dictionary<string, FoundFile> shares)
    {
        var file = shares.GetValueOrDefault(certificate.Path[..^".cert".Length])
            ?? throw new InputException("It has no .s file beside it, with the ACA's share of its key.");
        byte[] share = file.Read(LongestEntry);
        return new(certificate.Path, index, Decoded(certificate), share.Length <= Scalar.Length
            ? share : GivenKey.ReadFile(share, Warnings.Ignore).Bytes);
    }

    [GeneratedRegex(@"^([0-9a-fA-F]{1,8})_([0-9a-fA-F]{1,8})(\.\w+)?$")]
    private static partial Regex IndexedName();

    [GeneratedRegex(@"(^|[/\\])trustedcerts[/\\]")]
    private static partial Regex InTrustedFolder();

    [GeneratedRegex(@"\.(priv|expansion)$|^(enrollment\.cert|request\.spdu)$")]
    private static partial Regex Companion();
}
