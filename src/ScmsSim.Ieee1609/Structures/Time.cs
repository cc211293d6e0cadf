namespace ScmsSim.Ieee1609.Structures;

/// <summary>TAI seconds from 2004-01-01 00:00 UTC: unlike Unix time, it counts leap seconds.</summary>
public readonly record struct Time32(uint Seconds)
{
    /// <summary>The start of US period 0, 2015-01-06 09:00 UTC.</summary>
    public static Time32 UsEpoch { get; } = new(347_619_603);

    /// <summary>The same instant, without its fraction of a second.</summary>
    /// <exception cref="OverflowException">It is before 2004 or after 2140.</exception>
    public static Time32 From(DateTimeOffset time) => new(checked((uint)(Time64.From(time).Microseconds / 1_000_000)));

    /// <summary>The start of US period <paramref name="i"/>, i weeks after <see cref="UsEpoch"/>.</summary>
    /// <exception cref="OverflowException">It is after 2140, which is so from period 6527.</exception>
    public static Time32 OfUsPeriod(uint i) => new(checked(UsEpoch.Seconds + (i * 7 * 24 * 3600)));

    /// <summary>The same instant in microseconds.</summary>
    public Time64 ToTime64() => new(Seconds * 1_000_000UL);

    /// <summary>The same instant in UTC.</summary>
    public DateTimeOffset ToUtc() => ToTime64().ToUtc()!.Value;
}

/// <summary>TAI microseconds from 2004-01-01 00:00 UTC.</summary>
public readonly record struct Time64(ulong Microseconds)
{
    private static readonly DateTimeOffset Epoch = Midnight(2004, 1);

    // The midnights that followed a leap second.
    private static readonly DateTimeOffset[] Leaps =
        [Midnight(2006, 1), Midnight(2009, 1), Midnight(2012, 7), Midnight(2015, 7), Midnight(2017, 1)];

    /// <summary>The same instant.</summary>
    /// <exception cref="OverflowException">It is before 2004.</exception>
    public static Time64 From(DateTimeOffset time) =>
        new((checked((ulong)(time - Epoch).Ticks) / TimeSpan.TicksPerMicrosecond)
            + (1_000_000 * (ulong)Leaps.Count(leap => leap <= time)));

    /// <summary>The same instant in UTC, or null after the year 9999. A leap second reads as the second before it.</summary>
    public DateTimeOffset? ToUtc()
    {
        if (Microseconds > (ulong)((DateTimeOffset.MaxValue - Epoch).Ticks / TimeSpan.TicksPerMicrosecond))
        {
            return null;
        }

        var start = Epoch.AddTicks((long)Microseconds * TimeSpan.TicksPerMicrosecond);
        return Leaps.Aggregate(start, (time, leap) => time >= leap ? time.AddSeconds(-1) : time);
    }

    private static DateTimeOffset Midnight(int year, int month) => new(year, month, 1, 0, 0, 0, TimeSpan.Zero);
}

/// <summary>The unit of a <see cref="Duration"/>.</summary>
public enum DurationUnit
{
    /// <summary>10^-6 seconds.</summary>
    Microseconds,

    /// <summary>10^-3 seconds.</summary>
    Milliseconds,

    /// <summary>1 second.</summary>
    Seconds,

    /// <summary>60 seconds.</summary>
    Minutes,

    /// <summary>3600 seconds.</summary>
    Hours,

    /// <summary>216,000 seconds.</summary>
    SixtyHours,

    /// <summary>31,556,952 seconds.</summary>
    Years,
}

/// <summary>A length of time.</summary>
public readonly record struct Duration(ushort Count, DurationUnit Unit)
{
    private static readonly ulong[] UnitMicroseconds =
        [1, 1000, 1_000_000, 60_000_000, 3_600_000_000, 216_000_000_000, 31_556_952_000_000];

    /// <summary>The length in microseconds.</summary>
    public ulong Microseconds => Count * UnitMicroseconds[(int)Unit];
}

/// <summary>When a certificate may be used.</summary>
public readonly record struct ValidityPeriod(Time32 Start, Duration Duration)
{
    /// <summary>The first instant after it.</summary>
    public Time64 End => new(Start.ToTime64().Microseconds + Duration.Microseconds);

    /// <summary>Whether <paramref name="time"/> is from the start and before the end.</summary>
    public bool Contains(Time64 time) => time.Microseconds >= Start.ToTime64().Microseconds && time.Microseconds < End.Microseconds;
}
