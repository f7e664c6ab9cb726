namespace MarkovGrove.IO;

/// <summary>Puts the curves of a file on one grid: short gaps are filled, and the rest is refused or, on request, left out or resampled.</summary>
internal sealed class CommonGrid(RawStudy study, ReadOptions options)
{
    private readonly List<string> filled = [];

    /// <summary>The curves that were left out, each with its reason.</summary>
    public List<string> Dropped { get; } = [];

    /// <summary>The indices of the curves that were kept.</summary>
    public List<int> Kept { get; } = [];

    /// <summary>Builds the matrix and its locations. <paramref name="needed"/> are the columns in which a missing label makes a curve incomplete.</summary>
    public (Matrix Values, double[] Locations) Build(int[] needed)
    {
        InputException.Require(
            options.Resample is null or (>= CurveSet.FewestPoints and <= Limits.Columns),
            $"--resample is {options.Resample}. Give a number of points from {CurveSet.FewestPoints} to {Words.Count(Limits.Columns, "point")}."
        );
        int length = options.Resample ?? study.Locations.Length;
        if (options.Resample is null)
            RequireOneGrid();
        Limits.RequireValues((double)study.Curves.Count * length);
        var values = new Matrix(
            study.Curves.Count,
            length,
            GC.AllocateUninitializedArray<double>(study.Curves.Count * length)
        );
        var ranges = new List<(double From, double To, int Count)>();
        for (int i = 0; i < study.Curves.Count; i++)
        {
            RawCurve curve = study.Curves[i];
            int unlabelled = needed.FirstOrDefault(c => Cells.IsMissingLabel(curve.Labels[c]), -1);
            string? fault =
                unlabelled >= 0 ? $"has no {Words.Quote(study.Columns[unlabelled])}"
                : options.Resample is null ? Place(curve, values.Row(Kept.Count))
                : Resample(curve, values.Row(Kept.Count), ranges);
            if (fault is null)
                Kept.Add(i);
            else if (options.DropIncomplete)
                Dropped.Add($"{study.Describe(curve)} {fault}");
            else
                throw new InputException(
                    $"The curve at {study.Describe(curve)} {fault}. Complete it, or leave such curves out with --drop-incomplete{(unlabelled < 0 && options.Resample is null ? "; if curves differ in length, add --resample N" : "")}."
                );
        }

        InputException.Require(
            Kept.Count > 0,
            $"Every curve is incomplete; the one at {Dropped.FirstOrDefault()}. If curves differ in length, add --resample N."
        );
        if (filled.Count > 0)
            study.Warnings.Add(
                $"Missing values were interpolated in {Words.Count(filled.Count, "curve")}: {Listed(filled)}."
            );
        if (Dropped.Count > 0)
            study.Warnings.Add($"Left out {Words.Count(Dropped.Count, "incomplete curve")}: {Listed(Dropped)}.");
        if (Kept.Count < values.Rows)
            values = new(Kept.Count, length, values.Data[..(Kept.Count * length)]);
        if (options.Resample is not null)
            return (values, ResampledLocations(ranges, length));
        if (length > 1 && !Cells.IsEvenlyIncreasing(study.Locations))
            study.Warnings.Add(
                "The locations are unevenly spaced. The points were analysed in order, as if even, and results are given at their own locations; --resample N makes them even."
            );
        return (values, study.Locations);
    }

    private static string Listed(List<string> items) =>
        string.Join("; ", items.Take(50)) + (items.Count > 50 ? $"; and {items.Count - 50} more" : "");

    // Rows that are absent inside a curve are gaps. Curves that start or end elsewhere, or hardly share points, are on grids of their own.
    private void RequireOneGrid()
    {
        int length = study.Locations.Length;
        bool Reaches(RawCurve curve) =>
            curve.Points is { } points ? points[0] == 0 && points[^1] == length - 1 : curve.Values.Count == length;
        bool mostlyShared = study.Curves.Count(curve => curve.Values.Count >= 0.9 * length) * 2 >= study.Curves.Count;
        if (mostlyShared && (options.DropIncomplete || study.Curves.TrueForAll(Reaches)))
            return;
        RawCurve shortest = study.Curves.MinBy(curve => (Reaches(curve), curve.Values.Count))!;
        throw new InputException(
            $"The curves have different lengths or grids: the one at {study.Describe(shortest)} has {shortest.Values.Count} of the file's {Words.Count(length, "location")}. "
                + $"Add --resample N to put them all on N points{(mostlyShared ? ", or leave out the short ones with --drop-incomplete" : "")}."
        );
    }

    private string? Place(RawCurve curve, Span<double> row)
    {
        if (curve.Values.Count < row.Length)
            row.Fill(double.NaN);
        if (curve.Points is null)
            curve.Values.AsSpan().CopyTo(row);
        for (int i = 0; i < curve.Points?.Length; i++)
            row[curve.Points[i]] = curve.Values[i];
        return FillGaps(curve, row, study.Locations);
    }

    private string? Resample(RawCurve curve, Span<double> row, List<(double From, double To, int Count)> ranges)
    {
        Span<double> values = curve.Values.AsSpan();
        int from = 0,
            to = values.Length;
        while (from < to && double.IsNaN(values[from]))
            from++;
        while (to > from && double.IsNaN(values[to - 1]))
            to--;
        if (to - from < CurveSet.FewestPoints)
            return $"has only {Words.Count(to - from, "point")}";
        double[] locations = [.. Enumerable.Range(from, to - from).Select(i => study.Locations[curve.Points?[i] ?? i])];
        if (FillGaps(curve, values[from..to], locations) is { } fault)
            return fault;
        Gaps.Resample(values[from..to], locations, row);
        ranges.Add((locations[0], locations[^1], locations.Length));
        return null;
    }

    private string? FillGaps(RawCurve curve, Span<double> values, double[] locations)
    {
        List<(int Start, int Length)> gaps = Gaps.In(values);
        if (gaps.Count == 0)
            return null;
        string Span((int Start, int Length) gap) =>
            Words.Number(locations[gap.Start], 8)
            + (gap.Length > 1 ? $" to {Words.Number(locations[gap.Start + gap.Length - 1], 8)}" : "");
        string where = Words.List(gaps.Select(Span));
        if (!Gaps.CanBeFilled(gaps, values.Length))
            return $"lacks {Words.Count(gaps.Sum(gap => gap.Length), "value")} (at {where}), too many to interpolate";
        Gaps.Fill(values, locations, gaps);
        filled.Add($"{study.Describe(curve)} at {where}");
        return null;
    }

    private double[] ResampledLocations(List<(double From, double To, int Count)> ranges, int length)
    {
        (double from, double to, _) = ranges[0];
        bool shared = ranges.TrueForAll(range =>
            Math.Abs(range.From - from) + Math.Abs(range.To - to) <= 1e-6 * (to - from)
        );
        study.Notes.Add(
            $"Resampled to {length} points{(shared ? "" : ", from each curve's own start (0) to its own end (100)")}."
        );
        if (length > 1.25 * ranges.Min(range => range.Count))
            study.Warnings.Add(
                $"Resampling stretched curves of as few as {ranges.Min(range => range.Count)} points to {length}. That makes noise look smooth, which can inflate PJAP; prefer a smaller --resample."
            );
        if (!shared)
            (from, to, study.LocationLabel) = (0, 100, "percent of curve");
        return [.. Enumerable.Range(0, length).Select(t => double.Lerp(from, to, t / (length - 1.0)))];
    }
}
