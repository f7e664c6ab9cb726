namespace MarkovGrove.IO;

/// <summary>A file with the curve that a study's mean is tested against, or with one for each signal.</summary>
internal static class ReferenceFile
{
    /// <summary>The options with the file's curves as their reference, at the study's locations.</summary>
    /// <param name="options">The options of the fit.</param>
    /// <param name="path">The file.</param>
    /// <param name="grid">The study's locations.</param>
    /// <param name="signals">The study's signals, if it has several.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public static AnovaOptions AddTo(
        AnovaOptions options,
        string path,
        ReferenceGrid grid,
        SignalSet? signals,
        CancellationToken cancellation
    )
    {
        RawStudy file = InputFile.Reading(path, () => Read(path, grid.Layout, cancellation));
        return InputFile.Reading(path, () => With(options, Chosen(file, grid.Layout), grid, signals));
    }

    private static AnovaOptions With(AnovaOptions options, RawStudy file, ReferenceGrid grid, SignalSet? signals)
    {
        if (signals is not null && SignalNames(file, signals) is { } names)
        {
            IReadOnlyList<double> Of(string signal) => grid.ValuesOf(CurveOf(signal, file, names), file);
            return options with { AgainstBySignal = signals.Names.ToDictionary(signal => signal, Of) };
        }

        string orEach = signals is null ? "" : $", or one for each signal with the label {Words.Quote(signals.Label)}";
        InputException.Require(
            file.Curves.Count == 1,
            $"The file holds {Words.Count(file.Curves.Count, "curve")}. Give one curve as the reference{orEach}."
        );
        return options with { Against = grid.ValuesOf(file.Curves[0], file) };
    }

    /// <summary>Reads the file as the study's is laid out or, if it is not, as rows or else as columns.</summary>
    /// <remarks>A curve that is read across has too few points, so rows and columns cannot be mistaken.</remarks>
    private static RawStudy Read(string path, ReadOptions study, CancellationToken cancellation)
    {
        var rows = new ReadOptions
        {
            Encoding = study.Encoding,
            DecimalMark = study.DecimalMark,
            DateOrder = study.DateOrder,
        };
        ReadOptions alike = rows with { Time = study.Time, Value = study.Value, Transpose = study.Transpose };
        ReadOptions[] layouts = [alike with { Curve = study.Curve }, alike, rows, rows with { Transpose = true }];

        // A pipe has no size, and can be read only once.
        bool isRereadable = path != InputFile.StandardInput && new FileInfo(path).Length > 0;
        InputException? firstFault = null;
        foreach (ReadOptions layout in isRereadable ? layouts.Where(NamesItsColumns).Distinct() : [alike])
        {
            try
            {
                RawStudy file = ReadAs(path, layout, cancellation);
                bool missedHeader = isRereadable && BeginsWithLocations(file);
                return missedHeader ? ReadAs(path, layout with { Header = true }, cancellation) : file;
            }
            catch (InputException fault)
            {
                firstFault ??= fault;
            }
        }

        string remedy = isRereadable
            ? "A reference takes no options of its own; it may also be a single row or column."
            : "A reference in a pipe must be laid out as the curves are; else save it to a file.";
        throw new InputException($"{firstFault!.Message} {remedy}", firstFault);
    }

    // Above a single row there is too little to tell a header of numbers from a curve, but one curve is expected here.
    private static bool BeginsWithLocations(RawStudy file) =>
        file is { AreCounted: true, Curves: [RawCurve first, _] } && Spacing.IsMonotone([.. first.Values]);

    // Columns that were chosen by number lie elsewhere in a file with fewer labels.
    private static bool NamesItsColumns(ReadOptions layout) =>
        layout.Curve?.Split(':').Any(end => Ids.IsWhole(end.Trim())) != true;

    private static RawStudy ReadAs(string path, ReadOptions layout, CancellationToken cancellation)
    {
        RawStudy file = ReadingPipeline.Gather(path, ReadRequest.For(neededLabels: [], layout), cancellation);
        InputException.Require(
            file.Curves.Count > 0 && file.Locations.Length >= CurveSet.FewestPoints,
            $"The file holds no curve of at least {CurveSet.FewestPoints} points. Give one in a row or a column."
        );
        return file;
    }

    /// <summary>Of several curves, those that meet the study's conditions.</summary>
    private static RawStudy Chosen(RawStudy file, ReadOptions study) =>
        file.Curves.Count > 1 && CurveChoice.Narrow(file, study) is { Curves.Count: > 0 } chosen ? chosen : file;

    /// <summary>The signal of each curve; null if the file's labels name none of the study's.</summary>
    private static string[]? SignalNames(RawStudy file, SignalSet signals)
    {
        string[] labels = signals.Label.Split(',');
        IEnumerable<int[]> choices = labels.All(label => DesignTable.IsAmong(label, file.Columns))
            ? [Array.ConvertAll(labels, label => DesignTable.Find(file.Columns, label))]
            : Enumerable.Range(0, file.Columns.Length).Select(column => (int[])[column]);
        string LabelOf(RawCurve curve, int column) => ExactLabels.Taken(curve.Labels[column], file.ExactOf(column));
        string[] NamesIn(int[] columns) =>
            [.. file.Curves.Select(curve => string.Join(' ', columns.Select(c => LabelOf(curve, c))))];
        return choices
            .Select(NamesIn)
            .FirstOrDefault(names => names.Intersect(signals.Names, StringComparer.OrdinalIgnoreCase).Any());
    }

    private static RawCurve CurveOf(string signal, RawStudy file, string[] names)
    {
        StringComparison comparison = names.Contains(signal)
            ? StringComparison.Ordinal
            : StringComparison.OrdinalIgnoreCase;
        RawCurve[] own = [.. file.Curves.Where((_, i) => names[i].Equals(signal, comparison))];
        InputException.Require(
            own.Length == 1,
            $"The file has {Words.Count(own.Length, "curve")} of the signal {Words.Quote(signal)}. "
                + "Give one for each signal, or one unnamed curve for all."
        );
        return own[0];
    }
}
