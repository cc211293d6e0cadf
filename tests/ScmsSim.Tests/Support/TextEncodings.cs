using System.Text;

namespace ScmsSim.Tests.Support;

/// <summary>The encodings in which editors, shells and spreadsheets save text.</summary>
public static class TextEncodings
{
    private const string Legacy = "windows-1252";

    public static TheoryData<string> Names =>
        ["utf-8", "utf-8 marked", "utf-16", "utf-16 marked", "utf-16BE", "utf-16BE marked", "utf-32 marked", "utf-32BE marked", Legacy];

    internal static byte[] Encode(string name, string text) => name == Legacy
        ? CodePagesEncodingProvider.Instance.GetEncoding(Legacy)!.GetBytes(text)
        : Encoding.GetEncoding(name.Split(' ')[0]).GetBytes(name.Contains(' ', StringComparison.Ordinal) ? '\ufeff' + text : text);

    /// <summary>Asserts the one warning that Windows-1252 gets, and takes it off the result.</summary>
    internal static ProcessResult WithoutWarning(string name, ProcessResult result)
    {
        Assert.Equal(name == Legacy ? "warning: standard input is not UTF-8, so it was read as Windows-1252.\n" : "", result.Error);
        return result with { Error = "" };
    }
}
