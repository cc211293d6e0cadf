namespace ScmsSim.Commands;

internal enum ExitCode
{
    AsExpected = 0,
    CheckFailed = 1,
    BadInput = 2,
    Cancelled = 130,
    PipeClosed = 141,
}
