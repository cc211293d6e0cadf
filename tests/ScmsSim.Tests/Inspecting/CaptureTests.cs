using System.Text.Json;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Inspection.Inspecting;
using ScmsSim.Simulation;
using static ScmsSim.Tests.Inspecting.Specimens;

namespace ScmsSim.Tests.Inspecting;

public sealed class CaptureTests(RunFolder run) : IClassFixture<RunFolder>, IDisposable
{
    private const string Addresses = "ffffffffffff020000000001";
    private const string QosData = "88000000ffffffffffff020000000001ffffffffffff00000000";

    private static readonly string Spdu = Convert.ToHexString(Signed.Encode());
    private static readonly string Length = $"{0x8000 | (Spdu.Length / 2):x4}";

    private readonly TempFolder _folder = new();

    public static TheoryData<int, string, string> Framings => new()
    {
        { 1, $"{Addresses}88dc030020{Length}{Spdu}0000", "Ethernet, WSMP" },
        { 1, $"{Addresses}8100000588dc0b030f01ac10010c0401940020{Length}{Spdu}", "Ethernet, WSMP" },
        { 1, $"{Addresses}88dc0300e0000017{Length}{Spdu}", "Ethernet, WSMP" },
        { 1, $"{Addresses}894712000501{Spdu}deadbeef", "Ethernet, GeoNetworking" },
        { 1, $"{Addresses}08004500000000000000401100000a0000010a00000211111111{8 + (Spdu.Length / 2):x4}0000{Spdu}", "Ethernet, UDP" },
        { 105, $"{QosData}aaaa0300000088dc03008002{Length}{Spdu}deadbeef", "802.11, WSMP" },
        { 105, $"{QosData}88dc030020{Length}{Spdu}", "802.11, WSMP" },
        { 127, $"0000080000000000{QosData}aaaa03000000894712000501{Spdu}", "radiotap, 802.11, GeoNetworking" },
        { 113, $"000100010006020000000001000088dc030020{Length}{Spdu}", "Linux cooked, WSMP" },
    };

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_flag_that_does_not_fit_the_input_is_refused_and_not_ignored()
    {
        Inspect(Signed.Encode(), "--frame", "1").IsRefused("--frame is for a capture");
        Cli.Run("inspect", run["messages.pcap"], "--key", run["pki/ra-encryption.key"]).IsRefused("Choose it with --frame");
    }

    [Fact]
    public void An_issuer_folder_names_a_broken_certificate_and_needs_a_whole_one()
    {
        string folder = Path.GetDirectoryName(_folder.Write("broken.cert", Root.Encode()[..20]))!;

        var result = Inspect(Signed.Encode(), "--issuer", folder);

        Assert.Equal(2, result.Status);
        Assert.Contains("broken.cert is left out", result.Error, StringComparison.Ordinal);
        Assert.Contains("The folder holds no certificate", result.Error, StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Framings))]
    public void A_message_is_found_behind_its_headers(int linkType, string frame, string headers)
    {
        var json = Inspect(Pcap(linkType, frame), "--frame", "1", "--json").Json();

        Assert.Equal(("valid", headers), (json.Text("signature"), json.Text("framing")));
        Assert.True(linkType == 113 || Cli.RunWithInput(frame, "inspect", "-", "--json").Json().Text("framing") == headers);
    }

    [Theory]
    [Needs(Need.Programs)]
    [InlineData("pcapng")]
    [InlineData("nsecpcap")]
    public void Wiresharks_other_formats_give_the_same_frames(string format)
    {
        Assert.Equal(0, ExternalProcess.Run(Requires.Program("editcap"), "-F", format, run["messages.pcap"], _folder["copy"]).Status);

        string listing = Cli.Run("inspect", run["messages.pcap"]).Printed();

        Assert.Contains("247 frames: 242 valid, 5 unsigned or encrypted.", listing, StringComparison.Ordinal);
        Assert.Equal(listing, Cli.Run("inspect", _folder["copy"]).Printed());
    }

    [Fact]
    public void A_signer_is_known_from_the_frame_that_carries_it()
    {
        string byDigest = Convert.ToHexString(Signed.ByDigest().Encode());
        string forged = Convert.ToHexString((Signed with { TbsData = ToBeSignedData.Of("ho"u8.ToArray(), new(32)) }).Encode());
        byte[] capture = Pcap(147, byDigest, "0102", Spdu, byDigest, forged);

        var json = Inspect(capture, "--json").Json(1);

        Assert.Equal(
            ["1 signedData unknownSigner", "2 other none", "3 signedData valid", "4 signedData valid", "5 signedData invalid"],
            json.At("frames").EnumerateArray().Select(frame => $"{frame.Number("number")} {frame.Text("kind")} {frame.Text("signature")}"));
        Assert.Equal("valid", Inspect(capture, "--frame", "4", "--json").Json().Text("signature"));
        Inspect(capture, "--frame", "2").IsRefused("Frame 2 holds no");
        Inspect(capture, "--frame", "6").IsRefused("has 5 frames");
    }

    [Fact]
    public void A_malformed_frame_costs_only_itself()
    {
        var result = Inspect(Pcap(147, Spdu[..40], Spdu));

        Assert.Contains("2 frames: 1 valid, 1 MALFORMED.", result.Output, StringComparison.Ordinal);
        Assert.StartsWith("error: standard input: Frame 1: Offset", result.Error, StringComparison.Ordinal);
        Assert.Equal(2, result.Status);
    }

    [Fact]
    public void A_capture_that_is_cut_short_keeps_its_whole_frames()
    {
        var result = Inspect(Pcap(147, Spdu, Spdu)[..^5], "--json");

        Assert.Equal((2, 1), (result.Status, JsonElement.Parse(result.Output).At("frames").GetArrayLength()));
        Assert.Contains("cut short after 1 frame", result.Error, StringComparison.Ordinal);
    }

    [Fact]
    [Needs(Need.Programs)]
    public void No_damage_to_a_capture_or_its_headers_is_a_crash()
    {
        Assert.Equal(0, ExternalProcess.Run(Requires.Program("editcap"), "-r", run["messages.pcap"], _folder["ng"], "1-2").Status);
        byte[][] captures = [File.ReadAllBytes(_folder["ng"]), .. Framings.Select(row => Pcap(row.Data.Item1, row.Data.Item2))];
        var random = new Random(1);
        int refused = 0;
        for (int turn = 0; turn < 3000; turn++)
        {
            byte[] bytes = [.. captures[turn % captures.Length]];
            bytes[random.Next(4, 200)] = (byte)random.Next(256);
            var frames = new CaptureReader(new MemoryStream(bytes)).Frames();
            var error = Record.Exception(() =>
                frames.Select(frame => FrameHeaders.Find(frame.LinkType, frame.Bytes[..random.Next(frame.Bytes.Length + 1)])).ToList());
            Assert.True(error is null or InputException, error?.ToString());
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 1, 1500);
    }

    /// <summary>A big-endian pcap, since ours and Wireshark's are little-endian.</summary>
    private static byte[] Pcap(int linkType, params string[] frames) => Convert.FromHexString(
        $"a1b2c3d400020004{0:x16}0000ffff{linkType:x8}"
        + string.Concat(frames.Select(frame => $"{0:x16}{frame.Length / 2:x8}{frame.Length / 2:x8}{frame}")));
}
