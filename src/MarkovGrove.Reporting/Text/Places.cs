namespace MarkovGrove.Reporting;

/// <summary>Places along a curve, in words.</summary>
internal static class Places
{
    // Math.Round takes no more.
    private const int MostDecimals = 15;

    /// <summary>The mean distance between neighbouring locations.</summary>
    public static double Step(CurveSet curves) => (curves.Locations[^1] - curves.Locations[0]) / (curves.Length - 1);

    /// <summary>A location, with enough digits to tell it from its neighbours.</summary>
    public static string At(CurveSet curves, double location)
    {
        bool isWholeGrid = curves.Locations.Take(3).All(double.IsInteger);
        double spareDecimals = isWholeGrid ? -1 : 0.3;
        int decimals = Math.Max(0, (int)Math.Ceiling(-Math.Log10(Step(curves)) + spareDecimals));
        double rounded = decimals > MostDecimals ? location : Math.Round(location, decimals);
        return Words.Number(rounded, digits: 12);
    }

    public static string Between(CurveSet curves, Extent extent)
    {
        string from = At(curves, extent.From);
        string to = At(curves, extent.To);
        return from == to ? $"at {from}" : $"from {from} to {to}{Crossing(extent)}";
    }

    /// <summary>The words that follow the two ends of an extent that crosses those of a cycle.</summary>
    public static string Crossing(Extent extent) => extent.CrossesEnds ? ", across the ends" : "";

    public static string List(CurveSet curves, IEnumerable<Extent> extents, int most) =>
        Words.List(extents.Select(extent => Between(curves, extent)), most);
}
