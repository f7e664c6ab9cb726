using System.Globalization;

namespace MarkovGrove.IO;

/// <summary>What the records of one block say about its spectrum.</summary>
internal sealed class JcampBlock(string title)
{
    public const int MostPoints = 4_200_000;

    private static readonly string[] KeptLabels =
    [
        "XUNITS",
        "YUNITS",
        "XFACTOR",
        "YFACTOR",
        "FIRSTX",
        "LASTX",
        "NPOINTS",
    ];

    private readonly Dictionary<string, (string Value, long Line)> records = [];

    public string Title => title;

    public double XFactor => Factor("XFACTOR");

    public double YFactor => Factor("YFACTOR");

    public void Add(JcampRecord record, long line)
    {
        if (KeptLabels.Contains(record.Label) && record.Value.Length > 0)
        {
            records[record.Label] = (record.Value, line);
        }
    }

    public string? Text(string label) => records.TryGetValue(label, out var record) ? record.Value : null;

    /// <summary>The number in a record; null if there is no such record.</summary>
    public double? Number(string label)
    {
        if (Text(label) is not { } text)
        {
            return null;
        }

        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return isNumber && double.IsFinite(value) ? value : throw Invalid(label, "a number");
    }

    /// <summary>The number of points that the block claims, if it does.</summary>
    public int? Points() =>
        Number("NPOINTS") switch
        {
            null => null,
            > MostPoints => throw JcampFault.OverLimit(MostPoints, "point", "in a spectrum"),
            double count when count >= 2 && double.IsInteger(count) => (int)count,
            _ => throw Invalid("NPOINTS", "a count of two or more"),
        };

    private double Factor(string label)
    {
        double factor = Number(label) ?? 1;
        return factor != 0 ? factor : throw Invalid(label, "a factor");
    }

    private InputException Invalid(string label, string expected) =>
        JcampFault.Damaged(records[label].Line, $"{label} is {Words.Quote(records[label].Value)}, not {expected}");
}
