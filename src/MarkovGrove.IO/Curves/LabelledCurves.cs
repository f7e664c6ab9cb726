namespace MarkovGrove.IO;

/// <summary>The last stage of reading: complete curves on one grid, each with its labels.</summary>
/// <param name="Curves">The curves.</param>
/// <param name="Labels">A row of labels for each.</param>
/// <param name="PlacesInFile">For each, how many curves came before it in the file.</param>
/// <param name="Notes">What was taken for what.</param>
/// <param name="Warnings">What was filled in, left out or assumed.</param>
/// <param name="Dropped">The curves that were left out, each with its reason.</param>
internal sealed record LabelledCurves(
    CurveSet Curves,
    DesignTable Labels,
    int[] PlacesInFile,
    IReadOnlyList<string> Notes,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<string> Dropped
)
{
    /// <inheritdoc cref="RawStudy.SignalLabels"/>
    public IReadOnlyList<string> SignalLabels { get; init; } = [];

    /// <summary>How many curves <see cref="PlacesInFile"/> counts among, chosen and complete or not.</summary>
    public int CurvesInFile { get; init; }

    /// <summary>For each curve, how many of the chosen ones came before it in the file.</summary>
    public int[] PlacesAmongChosen { get; init; } = [];

    /// <inheritdoc cref="GridAxis.Whole"/>
    public double[] WholeAxis { get; init; } = [];

    /// <inheritdoc cref="CurveChoice.Of"/>
    public static LabelledCurves From(RawStudy raw, ReadRequest request, bool isRegion = false)
    {
        ReadOptions options = request.Options;
        CurveChoice choice = CurveChoice.Of(raw, request, isRegion);
        RawStudy joined = choice.Study;

        int[] order = joined.IsUnordered ? CurveLabels.Order(joined) : Vectors.Range(0, joined.Curves.Count);
        RawStudy study = joined with { Curves = Array.ConvertAll(order, i => joined.Curves[i]) };

        int[] needed = [.. request.NeededLabels.SelectMany(name => DesignTable.FindAll(study.Columns, name))];
        GriddedCurves grid = CommonGrid.Of(study, needed, options);

        DesignTable labels = CurveLabels.AsTable(study, grid.Kept, options);
        string[] names = CurveLabels.Names(study, grid.Kept, ownColumns: raw.Columns.Length);
        var named = new CurveSet(grid.Values, grid.Axis.Locations, names);
        CurveSet curves = named.WithLabels(grid.Axis.Label, ValueLabel(study, labels));
        return new LabelledCurves(
            PrepareCounts(curves, labels, options),
            labels,
            PlacesInFile: [.. grid.Kept.Select(i => choice.Places[order[i]])],
            Notes: [.. study.Notes, .. grid.Axis.Notes],
            Warnings: [.. study.Warnings, .. grid.Warnings, .. grid.Axis.Warnings],
            grid.Dropped
        )
        {
            SignalLabels = study.SignalLabels,
            WholeAxis = grid.Axis.Whole,
            CurvesInFile = raw.Curves.Count,
            PlacesAmongChosen = [.. grid.Kept.Select(i => order[i])],
        };
    }

    /// <summary>What the values are. Where the file does not say, a signal that was chosen alone does.</summary>
    private static string ValueLabel(RawStudy study, DesignTable labels)
    {
        if (study.ValueLabel != RawStudy.PlainValueLabel || !study.SignalLabels.Contains(ValueColumns.SignalLabel))
        {
            return study.ValueLabel;
        }

        string[] signals = [.. labels[ValueColumns.SignalLabel].Distinct()];
        return signals is [string only] && Cells.IsText(only) ? only : study.ValueLabel;
    }

    /// <summary>Scales by library size and then transforms, as far as the options ask.</summary>
    public static CurveSet PrepareCounts(CurveSet curves, DesignTable labels, ReadOptions options)
    {
        CurveSet scaled = curves;
        if (options.LibrarySize is { } column)
        {
            double[] sizes = [.. labels[column].Select(size => NaturalOrder.Number(size) ?? double.NaN)];
            scaled = curves.ScaleByLibrarySize(sizes);
        }

        return options.Transform is { } transform ? scaled.Transform(transform) : scaled;
    }
}
