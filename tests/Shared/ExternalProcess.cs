using System.Diagnostics;

namespace ScmsSim.Testing;

internal sealed record ProcessResult(int Status, string Output, string Error);

internal static class ExternalProcess
{
    public static ProcessResult Run(string program, params string[] arguments) => Run(new ProcessStartInfo(program, arguments));

    public static ProcessResult Run(ProcessStartInfo start)
    {
        RequireCategory(start);
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        using var process = Process.Start(start)!;
        process.StandardInput.Close();
        Task<string> output = process.StandardOutput.ReadToEndAsync(), error = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(TimeSpan.FromMinutes(5)))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{start.FileName} hung.");
        }

        return new(process.ExitCode, output.Result, error.Result);
    }

    /// <summary>Only a program of ours that is already built may start in a test with no category.</summary>
    private static void RequireCategory(ProcessStartInfo start)
    {
        if (start.FileName != "dotnet")
        {
            Requires.Declared(Path.GetFileName(start.FileName) == "scms-sim" ? Need.Packing : Need.Programs);
        }
        else if (start.ArgumentList is [var verb, ..] && Path.GetExtension(verb) != ".dll")
        {
            Requires.Declared(verb == "publish" ? Need.Playground : Need.Packing);
        }
    }
}
