using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace ScmsSim.Tests.Running;

/// <summary>What version 1.1.0 wrote for each bundled scenario. Only the command line is used, so no redesign can move these.</summary>
public sealed class PinnedBytesTests
{
    private static readonly JsonElement Pinned =
        JsonElement.Parse(File.ReadAllText(Repository.PathOf("tests", "Fixtures", "v1.1", "bundled.json")));

    public static TheoryData<string> Names => [.. Pinned.EnumerateObject().Select(scenario => scenario.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_released_scenario_keeps_its_digest_its_keys_and_its_files(string name)
    {
        using var folder = new TempFolder();
        var pinned = Pinned.GetProperty(name);
        bool hasCertificates = pinned.TryGetProperty("out", out _);
        string[] files = hasCertificates ? ["--out", folder["out"]] : [];

        var result = Cli.Run(["run", name, "--json", "--with-private-keys", "--keys", folder["keys.csv"], .. files]).Json();

        Assert.Equal(pinned.Text("digest"), result.Text("digest"));
        Assert.Equal(pinned.Text("keys"), Hash(File.ReadAllBytes(folder["keys.csv"])));
        if (hasCertificates)
        {
            string[] listing = Listing(folder["out"]);
            Assert.Equal(pinned.Number("files"), listing.Length);
            Assert.Equal(pinned.Text("out"), Hash(Encoding.UTF8.GetBytes(string.Concat(listing))));
        }
    }

    /// <summary>A line for each file, as <c>sha256sum</c> prints it, in the order of the names.</summary>
    private static string[] Listing(string folder) =>
    [
        .. Directory.GetFiles(folder, "*", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(folder, path).Replace('\\', '/'))
            .Order(StringComparer.Ordinal)
            .Select(name => $"{Hash(File.ReadAllBytes(Path.Combine(folder, name)))}  {name}\n"),
    ];

    private static string Hash(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));
}
