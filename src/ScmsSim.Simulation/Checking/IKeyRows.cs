namespace ScmsSim.Simulation.Checking;

/// <summary>The rows to check, from wherever the caller keeps its table. Threads may share it.</summary>
internal interface IKeyRows
{
    /// <summary>The device whose rows are read, or null where the table names none.</summary>
    string? Device { get; }

    long RowsOfOtherDevices { get; }

    long RowsOfOtherPurpose { get; }

    /// <summary>The line from which the rest of the table was skipped as a footer, if any.</summary>
    long? FooterLine { get; }

    /// <summary>Fills <paramref name="rows"/> and returns how many there are, or 0 at the end.</summary>
    int Read(Span<KeyRow> rows, CancellationToken cancellation);
}
