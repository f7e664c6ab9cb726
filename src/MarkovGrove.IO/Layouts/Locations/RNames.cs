using System.Globalization;
using System.Text.RegularExpressions;

namespace MarkovGrove.IO;

/// <summary>
/// Undoes R's make.names, which puts an X before a name that begins with no letter, and turns every sign, colon,
/// slash and space into a dot.
/// </summary>
internal static partial class RNames
{
    // Times run forwards, so under these words numbers that fall are negative.
    private static readonly string[] TimeWords = ["T", "TIME", "LAG", "MS", "S", "SEC", "MIN", "H", "HOUR", "DAY"];

    // Spectra are often stored from the high end, and these are never negative.
    private static readonly string[] SpectrumWords = ["NM", "CM", "CM1", "PPM", "WN", "WL", "WAVENUMBER", "WAVELENGTH"];

    /// <summary>The name that R makes of a text.</summary>
    public static string Of(string text)
    {
        string dotted = string.Concat(text.Select(c => char.IsLetterOrDigit(c) || c == '_' ? c : '.'));
        return text.Length > 0 && char.IsLetter(text[0]) ? dotted : $"X{dotted}";
    }

    /// <summary>Whether a name has too many dots for a number, as a date or a time with seconds does.</summary>
    public static bool IsMoment(string name) => DatePattern().IsMatch(name);

    /// <summary>What R may have been given: one list of names if they show it, and two if they do not.</summary>
    public static string[][] Readings(IReadOnlyList<string> names)
    {
        string[] written = [.. names];
        if (written.Length < 2)
        {
            return [written];
        }

        if (written.All(IsMoment))
        {
            return DatesOrClockTimes(written);
        }

        if (AreMonths(written))
        {
            return [Array.ConvertAll(written, name => $"{name[1..].Replace('.', '-')}-01")];
        }

        return written.All(ClockPattern().IsMatch)
            ? ClockTimesOrDecimals(written)
            : [.. WithExponents(written).SelectMany(WithSigns)];
    }

    /// <summary>What R was given, if the names show it; otherwise the names.</summary>
    public static IReadOnlyList<string> Restored(IReadOnlyList<string> names) =>
        Readings(names) is [string[] only] ? only : names;

    [GeneratedRegex(@"^X([0-9]{1,4}\.[0-9]{1,2}\.[0-9]{1,4})(?:[.T]([0-9]{1,2}(?:\.[0-9]{2}){1,2})Z?)?$")]
    private static partial Regex DatePattern();

    [GeneratedRegex(@"^X[0-9]{1,3}(\.[0-5][0-9]){1,2}$")]
    private static partial Regex ClockPattern();

    [GeneratedRegex(@"^X(19|20)[0-9]{2}\.(0[1-9]|1[0-2])$")]
    private static partial Regex MonthPattern();

    [GeneratedRegex(@"(?<=[0-9][eE])\.(?=[0-9]{2})")]
    private static partial Regex ExponentSign();

    private static string AsClockTime(string name) => name[1..].Replace('.', ':');

    private static string AsDate(string name)
    {
        GroupCollection parts = DatePattern().Match(name).Groups;
        bool yearInFront = name.IndexOf('.', StringComparison.Ordinal) == "X2024".Length;
        string date = parts[1].Value.Replace('.', yearInFront ? '-' : '/');
        return $"{date} {parts[2].Value.Replace('.', ':')}".TrimEnd();
    }

    private static bool AreMonths(string[] names) =>
        names.All(MonthPattern().IsMatch) && names.DistinctBy(name => name[.."X2024".Length]).Count() > 1;

    // X10.11.12 could be either. Times on the minute all end in 00, which as a year is far less likely.
    private static string[][] DatesOrClockTimes(string[] names)
    {
        string[] dates = Array.ConvertAll(names, AsDate);
        if (!names.All(ClockPattern().IsMatch))
        {
            return [dates];
        }

        string[] times = Array.ConvertAll(names, AsClockTime);
        bool AreDates(DateOrder order) => Dates.InDays(dates, order).Values.All(day => day is not null);
        bool onTheMinute = names.All(name => name.EndsWith(".00", StringComparison.Ordinal));
        return !onTheMinute && (AreDates(DateOrder.Dmy) || AreDates(DateOrder.Mdy)) ? [times, dates] : [times];
    }

    // X08.30 shows a clock by its leading zero; X8.30, X8.45, X9.00 by being evenly spaced only as times.
    private static string[][] ClockTimesOrDecimals(string[] names)
    {
        string[] times = Array.ConvertAll(names, AsClockTime);
        if (names.Any(IsMoment))
        {
            return [times];
        }

        double[] hours = Array.ConvertAll(ClockTimes.InHours(times), hour => hour ?? double.NaN);
        double[] decimals = Array.ConvertAll(names, name => double.Parse(name[1..], CultureInfo.InvariantCulture));
        bool hasLeadingZero = names.Any(name => name is ['X', '0', not '.', ..]);
        if (IsEven(decimals))
        {
            return hasLeadingZero && !decimals.All(double.IsInteger) ? [times, names] : [names];
        }

        return hasLeadingZero || IsEven(hours) ? [times] : [names];
    }

    // X1e.05 was 1e+05 or 1e-05, and its neighbours may show which.
    private static string[][] WithExponents(string[] names)
    {
        if (!names.Any(ExponentSign().IsMatch))
        {
            return [names];
        }

        string[] Signed(string sign) => Array.ConvertAll(names, name => ExponentSign().Replace(name, sign));
        string[][] both = [Signed("+"), Signed("-")];
        string[][] Where(Func<double[], bool> fits) =>
            Array.FindAll(both, reading => fits(NumberedHeader.Locations(WithSigns(reading)[0])));
        string[][] even = Where(IsEven);
        string[][] fitting = even.Length > 0 ? even : Where(numbers => Spacing.IsMonotone(numbers));
        return fitting.Length > 0 ? fitting : [both[0]];
    }

    /// <summary>Decides which of the dots that stand before the numbers were minus signs.</summary>
    private static string[][] WithSigns(string[] names)
    {
        if (NumberedHeader.AsWritten(names) is not { } headers || headers.Any(header => header.HasDash))
        {
            return [names];
        }

        double[] sizes = Array.ConvertAll(headers, header => header.Location);
        int[] dots = Array.ConvertAll(headers, header => header.Lead.Length - header.Lead.TrimEnd('.').Length);
        int fewestDots = dots.Min();
        string[] Negated(Func<int, bool> isNegative) =>
            [.. names.Select((name, i) => dots[i] > 0 && isNegative(i) ? headers[i].WithMinus(name) : name)];
        if (dots.Max() == 0)
        {
            return [names];
        }

        // Plus signs become dots too, so the numbers may fall to zero and rise again with nothing else to show it.
        int smallest = Array.IndexOf(sizes, sizes.Min());
        bool turns = smallest > 0 && smallest < sizes.Length - 1;
        string[][] crossings = turns ? [Negated(i => i < smallest), Negated(i => i <= smallest)] : [];
        if (Array.Find(crossings, reading => IsEven(NumberedHeader.Locations(reading))) is { } crossing)
        {
            return [crossing];
        }

        bool isBare = headers.All(header => header.Lead is "X" or "X.");
        if (dots.Max() > fewestDots)
        {
            string[] signed = Negated(i => dots[i] > fewestDots);
            double[] numbers = NumberedHeader.Locations(signed);
            bool isOrderly = Spacing.IsMonotone(numbers) || IsEven([.. numbers.Order()]);
            return isBare || (isOrderly && !Spacing.IsEvenlyIncreasing(sizes, Spacing.Strict)) ? [signed] : [names];
        }

        return WithOneSign(names, Negated(_ => true), headers, isBare);
    }

    /// <summary>Chooses for names that all have the dot, as t.480 to t.20 do.</summary>
    private static string[][] WithOneSign(string[] names, string[] negative, NumberedHeader[] headers, bool isBare)
    {
        double[] sizes = Array.ConvertAll(headers, header => header.Location);
        if (isBare)
        {
            // R also numbers unnamed columns, and those of a matrix, X.1, X.2 and so on.
            bool counts = sizes[0] < sizes[^1] && sizes.All(double.IsInteger) && sizes.Max() - sizes[0] < sizes.Length;
            return counts ? [names] : [negative];
        }

        NamePattern pattern = headers[0].Pattern;
        bool falls = Spacing.IsMonotone(sizes) && sizes[0] > sizes[^1];
        if (!falls || SpectrumWords.Contains(pattern.Before) || SpectrumWords.Contains(pattern.After))
        {
            return [names];
        }

        return TimeWords.Contains(pattern.Before) ? [negative] : [negative, names];
    }

    private static bool IsEven(double[] numbers) =>
        Spacing.IsEvenlyIncreasing(numbers, Spacing.Strict)
        || Spacing.IsEvenlyIncreasing([.. numbers.Reverse()], Spacing.Strict);
}
