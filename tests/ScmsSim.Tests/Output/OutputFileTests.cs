using System.Security.AccessControl;
using System.Security.Principal;
using ScmsSim.Output;

namespace ScmsSim.Tests.Output;

public sealed class OutputFileTests : IDisposable
{
    private const string Small = """{ "jValues": { "count": 1 } }""";
    private const UnixFileMode Owner = UnixFileMode.UserRead | UnixFileMode.UserWrite;
    private const UnixFileMode Shared = Owner | UnixFileMode.OtherRead;
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("missing/keys.csv", "folder does not exist")]
    [InlineData("", "it is a folder")]
    [InlineData("s.json", "already reads")]
    public void An_unwritable_output_is_refused_before_the_work(string name, string cause)
    {
        const string Endless = """{ "endEntities": 50000000 }""";

        Cli.Run("run", _folder.Write("s.json", Endless), "--keys", _folder[name]).IsRefused("Cannot write", _folder[name], cause);

        Assert.Equal(["s.json"], _folder.Entries);
        Assert.Equal(Endless, File.ReadAllText(_folder["s.json"]));
    }

    [Fact]
    public void Private_keys_are_readable_by_their_owner_only_even_in_place_of_a_public_file()
    {
        string path = _folder.Write("keys.csv", "earlier");
        ShareWithEveryone(path);
        Assert.False(IsOwnersOnly(path));

        Cli.RunWithInput(Small, "run", "-", "--keys", path, "--with-private-keys").Printed();

        Assert.True(IsOwnersOnly(path));
        Assert.Equal(["keys.csv"], _folder.Entries);
    }

    [Fact]
    public void A_public_file_keeps_the_mode_of_the_one_it_replaces_where_files_have_modes()
    {
        string path = _folder.Write("keys.csv", "earlier");
        ShareWithEveryone(path);

        Cli.RunWithInput(Small, "run", "-", "--keys", path).Printed();

        Assert.StartsWith("device,", File.ReadAllText(path), StringComparison.Ordinal);
        if (!OperatingSystem.IsWindows())
        {
            Assert.Equal(Shared, File.GetUnixFileMode(path));
        }
    }

    [Fact]
    public void An_unfinished_folder_is_discarded_while_a_file_in_it_is_open()
    {
        var outputs = new OutputFiles(Cli.Silent);
        string unfinished = outputs.CreateFolder(_folder["out"]);
        using (OutputFiles.CreateNew(Path.Combine(unfinished, "messages.pcap"), secret: false))
        {
            outputs.Dispose();
        }

        Assert.Empty(_folder.Entries);
    }

    private static void ShareWithEveryone(string path)
    {
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(path, Shared);
            return;
        }

        var file = new FileInfo(path);
        var security = file.GetAccessControl();
        var everyone = new SecurityIdentifier(WellKnownSidType.WorldSid, null);
        security.AddAccessRule(new FileSystemAccessRule(everyone, FileSystemRights.Read, AccessControlType.Allow));
        file.SetAccessControl(security);
    }

    private static bool IsOwnersOnly(string path)
    {
        if (!OperatingSystem.IsWindows())
        {
            return File.GetUnixFileMode(path) == Owner;
        }

        using var identity = WindowsIdentity.GetCurrent();
        var rules = new FileInfo(path).GetAccessControl().GetAccessRules(true, true, typeof(SecurityIdentifier));
        foreach (AuthorizationRule rule in rules)
        {
            // Wine reports a rule for the system's own account on every file.
            var holder = (SecurityIdentifier)rule.IdentityReference;
            if (holder != identity.User && !holder.IsWellKnown(WellKnownSidType.LocalSystemSid))
            {
                return false;
            }
        }

        return rules.Count > 0;
    }
}
