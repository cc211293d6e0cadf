using System.Text;
using ScmsSim.Inspection;

namespace ScmsSim.Tests.InspectionLibrary;

/// <summary>Inputs as a user of the library would hand them over.</summary>
internal static class Inputs
{
    public static CancellationToken Token => TestContext.Current.CancellationToken;

    public static NamedInput Text(string text) => new("text", Encoding.UTF8.GetBytes(text));

    public static NamedInput OnDisk(string path) => new(path, () => File.OpenRead(path));

    /// <summary>Cannot seek, and repeats its body after its head. It fails the test once 8 MiB have been read.</summary>
    public static NamedInput Endless(byte[] head, byte[] body) => new("endless", () => new EndlessStream(head, body));

    private sealed class EndlessStream(byte[] head, byte[] body) : MemoryStream
    {
        private int _given;

        public override bool CanSeek => false;

        public override int Read(byte[] buffer, int offset, int count)
        {
            Assert.InRange(_given, 0, 8 << 20);
            for (int k = 0; k < count; k++, _given++)
            {
                buffer[offset + k] = _given < head.Length ? head[_given] : body[(_given - head.Length) % body.Length];
            }

            return count;
        }
    }
}
