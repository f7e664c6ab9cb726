namespace MarkovGrove.IO;

/// <summary>Tells the wells of a plate from the temperature that a reader records beside them.</summary>
internal static class Wells
{
    private const int FewestWells = 2;

    /// <summary>The index of the temperature, if all the other names are wells'.</summary>
    /// <remarks>A design, or a condition that names it, says for itself whether it is a curve.</remarks>
    public static int? Temperature(IReadOnlyList<string> names, LayoutHints hints)
    {
        int[] others = [.. Enumerable.Range(0, names.Count).Where(at => !IsWell(names[at])).Take(2)];
        if (others is not [int only] || names.Count <= FewestWells || !IsTemperature(names[only]))
        {
            return null;
        }

        bool IsNamedBy(Condition condition) =>
            condition.Values.Contains(names[only], StringComparison.OrdinalIgnoreCase);
        return hints.Options.DesignFile is not null || Condition.AllOf(hints.Options).Any(IsNamedBy) ? null : only;
    }

    /// <summary>Whether a table has a clock time in each row, and a well in each of its other columns.</summary>
    public static bool AreColumnsOf(Table table)
    {
        int[] others = table.ColumnsWhere(c =>
            table.Columns[c] is { Length: > 0 } name && !IsWell(name) && !IsTemperature(name)
        );
        return others is [int time]
            && table.Columns.Count(IsWell) >= FewestWells
            && AxisFinder.NamesTime(table.Columns[time])
            && table.Sample.DistinctBy(row => row.Cell(time)).Count(row => ClockTimes.IsOne(row.Cell(time)))
                == table.Sample.Count;
    }

    public static string Note(string temperature) =>
        $"Not a curve, since it is the plate's temperature: {temperature}.";

    public static bool IsWell(string name) =>
        name is [>= 'A' and <= 'P', _] or [>= 'A' and <= 'P', _, _] && name.Skip(1).All(char.IsAsciiDigit);

    // The degree sign after a T comes out as anything in the wrong code page.
    public static bool IsTemperature(string name) =>
        name.StartsWith("temp", StringComparison.OrdinalIgnoreCase)
        || (name is ['T', char mark, ..] && !char.IsAscii(mark));
}
