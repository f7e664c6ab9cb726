namespace MarkovGrove.IO;

/// <summary>
/// Puts the curves of a file on one grid: short gaps are filled, and the rest is refused or, on request, left out or
/// resampled.
/// </summary>
internal sealed class CommonGrid
{
    // A curve is on the file's grid if it has this share of the locations.
    private const double SharedGridShare = 0.9;
    private const int MostListed = 50;
    private const int LocationDigits = 8;

    private readonly RawStudy study;
    private readonly ReadOptions options;
    private readonly GridResampler? resampler;
    private readonly List<int> kept = [];
    private readonly List<string> dropped = [];
    private readonly List<string> filled = [];

    // The points that will stay, if a range is to be cut from the resampled curves.
    private Range? resampledRange;

    private CommonGrid(RawStudy study, ReadOptions options)
    {
        this.study = study;
        this.options = options;
        resampler = options.Resample is { } length ? new GridResampler(length) : null;
    }

    /// <summary>Builds the matrix and its locations.</summary>
    /// <param name="study">The curves. Resampling fills their gaps in place.</param>
    /// <param name="neededLabels">The columns in which a missing label makes a curve incomplete.</param>
    /// <param name="options">Whether to resample, and whether to leave out incomplete curves.</param>
    public static GriddedCurves Of(RawStudy study, int[] neededLabels, ReadOptions options)
    {
        if (options.Resample is < CurveSet.FewestPoints or > Limits.Columns)
        {
            throw new InputException(
                $"{Spelled.Resample} is {options.Resample}. "
                    + $"Give a number of points from {CurveSet.FewestPoints} to {Words.Count(Limits.Columns, "point")}."
            );
        }

        ChosenRange? range = ChosenRange.Of(options);
        if (options.Resample is not null)
        {
            return new CommonGrid(study, options).Resampled(neededLabels, range);
        }

        RawStudy part = range?.Cut(study) ?? study;
        RequireOneGrid(part, options.DropIncomplete);
        GriddedCurves grid = new CommonGrid(part, options).Build(neededLabels);
        string[] notes = [.. part.Notes.Skip(study.Notes.Count)];
        return grid with { Axis = grid.Axis with { Notes = notes, Whole = study.Locations } };
    }

    // Rows that are absent inside a curve are gaps. Curves that start or end elsewhere, or hardly share points, are on
    // grids of their own.
    private static void RequireOneGrid(RawStudy study, bool dropIncomplete)
    {
        int length = study.Locations.Length;
        bool ReachesBothEnds(RawCurve curve) =>
            curve.Points is { } points ? points[0] == 0 && points[^1] == length - 1 : curve.Values.Count == length;
        int onGrid = study.Curves.Count(curve => curve.Values.Count >= SharedGridShare * length);
        bool mostlyShared = onGrid * 2 >= study.Curves.Count;
        if (mostlyShared && (dropIncomplete || study.Curves.All(ReachesBothEnds)))
        {
            return;
        }

        RawCurve shortest = study.Curves.OrderBy(ReachesBothEnds).ThenBy(curve => curve.Values.Count).First();
        string otherRemedy = mostlyShared ? $", or leave out the short ones with {Spelled.DropIncomplete}" : "";
        throw new InputException(
            $"The curves have different lengths or grids: the one at {study.Describe(shortest)} "
                + $"has {shortest.Values.Count} of the file's {Words.Count(length, "location")}. "
                + $"Check its rows, or add {Spelled.ResampleN} to put them all on N points{otherRemedy}."
        );
    }

    private static string Listed(List<string> items)
    {
        string rest = items.Count > MostListed ? $"; and {items.Count - MostListed} more" : "";
        return string.Join("; ", items.Take(MostListed)) + rest;
    }

    private static string Describe(Gap gap, double[] locations)
    {
        string from = Words.Number(locations[gap.Start], LocationDigits);
        return gap.Length > 1 ? $"{from} to {Words.Number(locations[gap.End - 1], LocationDigits)}" : from;
    }

    /// <summary>The part of a curve from its first value that is not missing to its last.</summary>
    private static Range Observed(ReadOnlySpan<double> values)
    {
        int from = 0;
        while (from < values.Length && double.IsNaN(values[from]))
        {
            from++;
        }

        int to = values.Length;
        while (to > from && double.IsNaN(values[to - 1]))
        {
            to--;
        }

        return from..to;
    }

    /// <summary>Resamples, and then cuts. The axis comes first, since it says which gaps lie in the range.</summary>
    private GriddedCurves Resampled(int[] neededLabels, ChosenRange? range)
    {
        if (range is null || AxisOfUsableCurves(neededLabels) is not { } whole)
        {
            return Build(neededLabels);
        }

        Range points = range.PointsOf(whole.Locations, whole.Label);
        resampledRange = points;
        GriddedCurves grid = Build(neededLabels);
        GridAxis axis = whole with
        {
            Locations = whole.Locations[points],
            Notes = [.. whole.Notes, ChosenRange.Note(whole.Locations, points)],
        };
        return grid with { Values = CurveSet.ColumnsOf(grid.Values, points), Axis = axis };
    }

    private GridAxis? AxisOfUsableCurves(int[] neededLabels)
    {
        var trial = new GridResampler(options.Resample!.Value);
        IEnumerable<RawCurve> labelled = study.Curves.Where(curve => MissingLabel(curve, neededLabels) is null);
        foreach (double[] locations in labelled.Select(ObservedLocations))
        {
            if (locations.Length >= CurveSet.FewestPoints)
            {
                trial.Cover(locations);
            }
        }

        return trial.CoversAny ? trial.Axis(study.LocationLabel) : null;
    }

    private double[] ObservedLocations(RawCurve curve)
    {
        (int first, int count) = Observed(curve.Values).GetOffsetAndLength(curve.Values.Count);
        return [.. Enumerable.Range(first, count).Select(i => study.Locations[curve.Points?[i] ?? i])];
    }

    private GriddedCurves Build(int[] neededLabels)
    {
        int count = study.Curves.Count;
        int length = options.Resample ?? study.Locations.Length;
        Limits.RequireValues((double)count * length);
        var values = new Matrix(count, length, GC.AllocateUninitializedArray<double>(count * length));
        for (int i = 0; i < count; i++)
        {
            RawCurve curve = study.Curves[i];
            if (MissingLabel(curve, neededLabels) is { } unlabelled)
            {
                DropOrRefuse(curve, unlabelled, resamplingMayHelp: false);
            }
            else if (WriteRow(curve, values.Row(kept.Count)) is { } incomplete)
            {
                DropOrRefuse(curve, incomplete, resamplingMayHelp: resampler is null);
            }
            else
            {
                kept.Add(i);
            }
        }

        if (kept.Count == 0)
        {
            throw new InputException(
                $"Every curve is incomplete; the one at {dropped.FirstOrDefault()}. "
                    + $"If curves differ in length, add {Spelled.ResampleN}."
            );
        }

        if (kept.Count < count)
        {
            values = new Matrix(kept.Count, length, values.Data[..(kept.Count * length)]);
        }

        GridAxis axis = resampler?.Axis(study.LocationLabel) ?? OwnAxis();
        return new GriddedCurves(values, axis, kept, dropped, [.. Warnings()]);
    }

    /// <summary>The fault of a curve that lacks a needed label; null if it has them all.</summary>
    private string? MissingLabel(RawCurve curve, int[] neededLabels)
    {
        foreach (int column in neededLabels)
        {
            if (Cells.IsMissingLabel(curve.Labels[column], study.ExactOf(column)))
            {
                return $"has no {Words.Quote(study.Columns[column])}";
            }
        }

        return null;
    }

    private void DropOrRefuse(RawCurve curve, string fault, bool resamplingMayHelp)
    {
        if (options.DropIncomplete)
        {
            dropped.Add($"{study.Describe(curve)} {fault}");
            return;
        }

        string otherRemedy = resamplingMayHelp ? $"; if curves differ in length, add {Spelled.ResampleN}" : "";
        throw new InputException(
            $"The curve at {study.Describe(curve)} {fault}. "
                + $"Complete it, or leave such curves out with {Spelled.DropIncomplete}{otherRemedy}."
        );
    }

    /// <summary>Writes a curve's row of the matrix. Returns the fault that prevents it, or null.</summary>
    private string? WriteRow(RawCurve curve, Span<double> row) =>
        resampler is null ? WriteAtOwnLocations(curve, row) : WriteResampled(curve, row, resampler);

    private string? WriteAtOwnLocations(RawCurve curve, Span<double> row)
    {
        if (curve.Values.Count < row.Length)
        {
            row.Fill(double.NaN);
        }

        if (curve.Points is { } points)
        {
            for (int i = 0; i < points.Length; i++)
            {
                row[points[i]] = curve.Values[i];
            }
        }
        else
        {
            curve.Values.AsSpan().CopyTo(row);
        }

        return FillGaps(curve, row, study.Locations, Gaps.In(row), row.Length);
    }

    private string? WriteResampled(RawCurve curve, Span<double> row, GridResampler resampling)
    {
        (int first, int count) = Observed(curve.Values).GetOffsetAndLength(curve.Values.Count);
        if (count < CurveSet.FewestPoints)
        {
            return $"has only {Words.Count(count, "point")}";
        }

        Span<double> values = curve.Values.AsSpan(first, count);
        double[] locations = ObservedLocations(curve);
        List<Gap> gaps = Gaps.In(values);
        int length = count;
        if (resampledRange is { } points)
        {
            double slack = CurveSet.RoundingOf(locations);
            double from = resampling.PlaceOf(points.Start, locations);
            double to = resampling.PlaceOf(points.End.Value - 1, locations);
            bool IsOutside(Gap gap) => locations[gap.End] <= from + slack || locations[gap.Start - 1] >= to - slack;
            Gaps.Fill(values, locations, gaps.FindAll(IsOutside));
            gaps.RemoveAll(IsOutside);
            length = locations.Count(location => location >= from - slack && location <= to + slack);
        }

        if (FillGaps(curve, values, locations, gaps, length) is { } fault)
        {
            return fault;
        }

        resampling.Resample(values, locations, row);
        resampling.Cover(locations);
        return null;
    }

    /// <summary>
    /// Fills the gaps among so many of a curve's points. Returns the fault that prevents it, or null.
    /// </summary>
    private string? FillGaps(RawCurve curve, Span<double> values, double[] locations, List<Gap> gaps, int length)
    {
        if (gaps.Count == 0)
        {
            return null;
        }

        string where = Words.List(gaps.Select(gap => Describe(gap, locations)));
        if (!Gaps.CanBeFilled(gaps, length))
        {
            return $"lacks {Words.Count(gaps.Sum(gap => gap.Length), "value")} (at {where}), too many to interpolate";
        }

        Gaps.Fill(values, locations, gaps);
        filled.Add($"{study.Describe(curve)} at {where}");
        return null;
    }

    private GridAxis OwnAxis()
    {
        var axis = new GridAxis(study.Locations, study.LocationLabel);
        if (study.Locations.Length <= 1 || Spacing.IsEvenlyIncreasing(study.Locations))
        {
            return axis;
        }

        string uneven =
            "The locations are unevenly spaced. The points were analysed in order, as if even, "
            + $"and results are given at their own locations; {Spelled.ResampleN} makes them even.";
        return axis with { Warnings = [uneven] };
    }

    private IEnumerable<string> Warnings()
    {
        if (filled.Count > 0)
        {
            yield return $"Missing values were interpolated in {Words.Count(filled.Count, "curve")}: {Listed(filled)}.";
        }

        if (dropped.Count > 0)
        {
            yield return $"Left out {Words.Count(dropped.Count, "incomplete curve")}: {Listed(dropped)}.";
        }
    }
}
