namespace MarkovGrove.IO;

/// <summary>The curves and labels of a file, and how it was read.</summary>
public sealed class Study
{
    internal Study(LabelledCurves content) => Content = content;

    /// <summary>The curves.</summary>
    public CurveSet Curves => Content.Curves;

    /// <summary>The columns that are not part of the curves.</summary>
    public DesignTable Table => Content.Labels;

    /// <summary>What was taken for what: the layout, the curve's columns, and the columns left out of it.</summary>
    public IReadOnlyList<string> Notes => Content.Notes;

    /// <summary>What was filled in, left out or assumed.</summary>
    public IReadOnlyList<string> Warnings => Content.Warnings;

    /// <summary>The curves that <see cref="ReadOptions.DropIncomplete"/> left out, each with its reason.</summary>
    public IReadOnlyList<string> Dropped => Content.Dropped;

    internal LabelledCurves Content { get; }

    /// <summary>Reads a file in any of the formats and layouts that the manual lists.</summary>
    /// <param name="path">The file, or <c>-</c> for standard input.</param>
    /// <param name="formula">
    /// The formula to be fitted. Its columns are never taken into the curve, and must have a label for every curve. If
    /// it has terms, then curves of several signals or components are refused unless it names that label too.
    /// </param>
    /// <param name="options">The layout, where the file does not show it.</param>
    /// <param name="subject">The column of subjects, which is treated as the formula's columns are.</param>
    /// <param name="cancellation">Stops the reading.</param>
    /// <exception cref="InputException">The file is missing, damaged, incomplete or ambiguous.</exception>
    public static Study Read(
        string path,
        string formula = "1",
        ReadOptions? options = null,
        string? subject = null,
        CancellationToken cancellation = default
    ) => new Study(ReadCurves(path, formula, options ?? new ReadOptions(), subject, ofSignals: [], cancellation));

    /// <summary>Reads a file of several signals, and gathers its curves into observations.</summary>
    /// <param name="path">The file, or <c>-</c> for standard input.</param>
    /// <param name="signals">The label that names the signals; or several, parted by commas.</param>
    /// <param name="formula">The formula to be fitted, which must not name that label.</param>
    /// <param name="options">The layout. <see cref="ReadOptions.DropIncomplete"/> drops observations too.</param>
    /// <param name="subject">The column of subjects.</param>
    /// <param name="cancellation">Stops the reading.</param>
    /// <exception cref="InputException">The file cannot be read, or an observation lacks a signal.</exception>
    public static SignalStudy ReadSignals(
        string path,
        string signals,
        string formula = "1",
        ReadOptions? options = null,
        string? subject = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new ReadOptions();
        string[] ofSignals = ChosenSignals.Labels(signals, formula, subject);
        LabelledCurves curves = ReadCurves(path, formula, options, subject, ofSignals, cancellation);
        SignalSet gathered = InputFile.Reading(path, () =>
            ChosenSignals.Gather(curves, signals, formula, subject, options)
        );
        return new SignalStudy(new Study(curves), gathered);
    }

    /// <summary>Writes the curves as a wide CSV table: their labels, then a column for each location.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public void SaveTable(string path) => CleanTable.Save(Curves, Table, path);

    private static LabelledCurves ReadCurves(
        string path,
        string formula,
        ReadOptions options,
        string? subject,
        string[] ofSignals,
        CancellationToken cancellation
    )
    {
        string[] neededLabels = [.. ReadRequest.LabelsFor(formula, subject, options), .. ofSignals];
        ReadRequest request = ReadRequest.For(neededLabels, options);
        LabelledCurves curves = InputFile.Reading(path, () => ReadingPipeline.Read(path, request, cancellation));
        string[] modelled = [.. PoolingGuard.LabelsIn(formula), .. ofSignals];
        if (modelled.Length > 0)
        {
            InputFile.Reading(path, () => PoolingGuard.Require(curves, modelled, ofSignals));
        }

        return curves;
    }
}
