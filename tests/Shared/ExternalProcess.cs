using System.Diagnostics;

namespace ScmsSim.Testing;

internal sealed record ProcessResult(int Status, string Output, string Error);

internal static class ExternalProcess
{
    public static ProcessResult Run(string program, params string[] arguments) => Run(new ProcessStartInfo(program, arguments));

    public static ProcessResult Run(ProcessStartInfo start)
    {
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
}
