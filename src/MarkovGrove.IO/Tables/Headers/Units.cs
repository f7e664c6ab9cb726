namespace MarkovGrove.IO;

/// <summary>Recognises a row of units.</summary>
internal static class Units
{
    private static readonly HashSet<string> Symbols =
    [
        .. "s ms us µs μs sec secs seconds min minutes h hr hours d days Hz kHz frames".Split(' '),
        .. "m cm mm um µm μm nm meters deg degrees ° rad radians % percent".Split(' '),
        .. "1 rel counts cts CCD a.u. AU Abs OD RFU".Split(' '),
        .. "N kN Nm Nmm g kg mg W mW J Pa kPa MPa mmHg".Split(' '),
        .. "V mV uV µV μV volts A mA nA pA °C K dB ppm L mL BW".Split(' '),
    ];

    /// <summary>Whether a row has no numbers, and most of its entries are units.</summary>
    public static bool Fill(SampleRow row) =>
        row.Shape.Numbers == 0 && 2 * row.Cells.Count(IsUnit) > row.Cells.Count(Cells.IsText);

    /// <summary>A name with its unit, if it has one.</summary>
    public static string Label(string name, string unit) =>
        Cells.IsText(unit) ? $"{name} ({(IsBracketed(unit) ? unit[1..^1] : unit)})" : name;

    private static bool IsBracketed(string cell) => cell is ['[', .., ']'] or ['(', .., ')'];

    public static bool IsUnit(string cell)
    {
        string[] factors = cell.Split(['/', '.', '*', '·', ' '], StringSplitOptions.RemoveEmptyEntries);
        bool IsPower(string factor) => Symbols.Contains(factor.Split('^', '-')[0].TrimEnd('²', '³'));
        return Cells.IsText(cell)
            && (IsBracketed(cell) || Symbols.Contains(cell) || (factors.Length > 0 && factors.All(IsPower)));
    }
}
