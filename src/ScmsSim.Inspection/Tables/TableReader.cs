using System.Text;
using nietras.SeparatedValues;
using ScmsSim.Simulation;

namespace ScmsSim.Inspection.Tables;

/// <summary>
/// Streams a table as programs and spreadsheets save it. It finds the header below any title, takes the separator from the
/// header, skips empty rows, and holds one row at a time.
/// </summary>
internal sealed class TableReader : IDisposable
{
    public const int MaxRowLength = 1 << 16;
    public const int LastHeaderLine = 100;
    private const string Separators = ",;\t|";

    private readonly string _name;
    private readonly RowLimit _text;
    private readonly SepReader _rows;
    private readonly long _headerLine;
    private readonly char _separator;
    private int _lastEnd = 1;
    private long _nextLine = 1;

    /// <param name="text">The table's text.</param>
    /// <param name="name">The table's name, for errors.</param>
    /// <param name="missing">Given a line's cells, names the columns that it lacks to be the header.</param>
    public TableReader(TextReader text, string name, Func<string[], string[]> missing)
    {
        _name = name;
        _text = new(text, TooLong);
        (_separator, Header) = FindHeader(missing);
        _headerLine = Line;
        _rows = Options(_separator).From(_text);
    }

    public string[] Header { get; }

    /// <summary>The line of the file on which the current row starts.</summary>
    public long Line { get; private set; }

    /// <summary>A cell of the current row without its padding, or nothing where the row is short or the column is -1.</summary>
    public ReadOnlySpan<char> this[int column]
    {
        get
        {
            var row = _rows.Current;
            return column >= 0 && column < row.ColCount ? row[column].Span.Trim() : [];
        }
    }

    /// <summary>A cell without the guard that keeps a spreadsheet from reading it as a number.</summary>
    public ReadOnlySpan<char> Unguarded(int column) => this[column] switch
    {
        ['=', '"', .. var guarded, '"'] => guarded,
        var cell => cell.Trim('\''),
    };

    public bool MoveNext()
    {
        while (_rows.MoveNext())
        {
            var row = _rows.Current;
            if (row.Span.Length > MaxRowLength)
            {
                throw TooLong();
            }

            // Sep counts lines in 32 bits, which a long stream outgrows, so only their differences are used.
            int lines = Math.Max(1, unchecked(row.LineNumberToExcl - _lastEnd));
            (Line, _nextLine, _lastEnd) = (_nextLine, _nextLine + lines, row.LineNumberToExcl);
            _text.StartRow();
            if (lines > 1 || row.Span.Count('"') % 2 == 1)
            {
                RequireSoundQuotes(row.Span);
            }

            if (!IsBlank(row.Span))
            {
                return true;
            }
        }

        return false;
    }

    public InputException Error(int column, string message) =>
        new($"{_name}, line {Line}, column {column + 1} ({Header[column].Trim()}): {message}");

    public InputException HeaderError(string message) => new($"{_name}, line {_headerLine}: {message}");

    public void Dispose()
    {
        _rows.Dispose();
        _text.Dispose();
    }

    private static SepReaderOptions Options(char separator) =>
        new(new Sep(separator)) { HasHeader = false, DisableColCountCheck = true, Unescape = true, Trim = SepTrim.Outer };

    private static string[] Split(string line, char separator)
    {
        using var reader = Options(separator).FromText(line);
        return reader.MoveNext() ? reader.Current[..].ToStringsArray() : [];
    }

    private bool IsBlank(ReadOnlySpan<char> row)
    {
        foreach (char c in row)
        {
            if (c != _separator && c != '"' && !char.IsWhiteSpace(c) && c != '\u001a')
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A stray quote would swallow the rows up to the next one, and they would go unchecked.</summary>
    private void RequireSoundQuotes(ReadOnlySpan<char> row)
    {
        bool inside = false, stray = false;
        char before = _separator;
        foreach (char c in row)
        {
            stray |= !inside && c == '"' && before != _separator && before != '"';
            stray |= !inside && before == '"' && c is not ('"' or ' ') && c != _separator;
            inside ^= c == '"';
            before = c == ' ' ? before : c;
        }

        if (inside || stray)
        {
            throw new InputException(
                $"{_name}, line {Line}: A quote is not closed. Put quotes around the whole cell, and double any inside it.");
        }
    }

    private InputException TooLong() =>
        new($"{_name}, line {_nextLine}: The row is longer than the limit of {MaxRowLength:N0} characters. Is a quote not closed?");

    private (char Separator, string[] Cells) FindHeader(Func<string[], string[]> missing)
    {
        string separators = Separators;
        (long Line, string[] Missing)? nearest = null;
        while (_nextLine <= LastHeaderLine && _text.ReadLine() is { } line)
        {
            Line = _nextLine++;
            if (Line == 1 && line.StartsWith("PK\u0003\u0004", StringComparison.Ordinal))
            {
                throw new InputException($"{_name}: This is a workbook or a zip file. Save the sheet as CSV.");
            }

            if (line.Trim(
                '"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', (> ' ' and <= '~' and not ('"' or '#')) and var declared, ..])
            {
                separators = declared + Separators;
            }

            foreach (char separator in string.IsNullOrWhiteSpace(line) ? "" : separators)
            {
                string[] cells = Split(line, separator), lacks = missing(cells);
                if (lacks.Length == 0)
                {
                    return (separator, cells);
                }

                nearest = lacks.Length < (nearest?.Missing.Length ?? int.MaxValue) ? (Line, lacks) : nearest;
            }
        }

        throw new InputException(nearest is var (at, names)
            ? $"{_name}, line {at}: The table needs a header within its first {LastHeaderLine} lines. "
                + $"It lacks these columns: {string.Join(", ", names)}."
            : $"{_name}: The table is empty.");
    }

    /// <summary>Stops a row that never ends before it fills the memory.</summary>
    private sealed class RowLimit(TextReader inner, Func<InputException> tooLong) : TextReader
    {
        /// <summary>Sep fills its whole buffer, which grows to a few times the longest row.</summary>
        private const int ReadAhead = 16 * MaxRowLength;
        private int _taken;
        private bool _afterReturn;

        public void StartRow() => _taken = 0;

        public override int Read(Span<char> buffer)
        {
            if (_taken > ReadAhead)
            {
                throw tooLong();
            }

            // The header's line may have ended in the middle of CR LF.
            int first = _afterReturn && !buffer.IsEmpty ? Read() : -1, start = first < 0 ? 0 : 1;
            buffer[..start].Fill((char)first);
            int count = start + inner.Read(buffer[start..]);
            _taken += count;
            return count;
        }

        public override int Read()
        {
            int c = inner.Read();
            (c, _afterReturn) = (_afterReturn && c == '\n' ? inner.Read() : c, false);
            return c;
        }

        public override string? ReadLine()
        {
            var line = new StringBuilder();
            int c;
            while ((c = Read()) is not (-1 or '\r' or '\n'))
            {
                _ = line.Length < MaxRowLength ? line.Append((char)c) : throw tooLong();
            }

            _afterReturn = c == '\r';
            return c == -1 && line.Length == 0 ? null : line.ToString();
        }
    }
}
