namespace ScmsSim.Tests.Output;

public sealed class OutputFileTests : IDisposable
{
    private const string Small = """{ "jValues": { "count": 1 } }""";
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
        if (OperatingSystem.IsWindows())
        {
            Assert.Skip("Windows has no file modes.");
            return;
        }

        const UnixFileMode Owner = UnixFileMode.UserRead | UnixFileMode.UserWrite, Shared = Owner | UnixFileMode.OtherRead;
        string path = _folder.Write("keys.csv", "earlier");
        File.SetUnixFileMode(path, Shared);

        Cli.RunWithInput(Small, "run", "-", "--keys", path).Printed();
        Assert.Equal(Shared, File.GetUnixFileMode(path));
        Cli.RunWithInput(Small, "run", "-", "--keys", path, "--with-private-keys").Printed();
        Assert.Equal(Owner, File.GetUnixFileMode(path));
        Assert.Equal(["keys.csv"], _folder.Entries);
    }
}
