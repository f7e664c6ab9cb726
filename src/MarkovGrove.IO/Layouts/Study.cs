namespace MarkovGrove.IO;

/// <summary>The curves and labels of a file, and how it was read.</summary>
public sealed class Study
{
    private Study(CurveSet curves, DesignTable table, RawStudy raw, List<string> dropped) =>
        (Curves, Table, Notes, Warnings, Dropped) = (curves, table, raw.Notes, raw.Warnings, dropped);

    /// <summary>The curves.</summary>
    public CurveSet Curves { get; }

    /// <summary>The columns that are not part of the curves.</summary>
    public DesignTable Table { get; }

    /// <summary>What was taken for what: the layout, the curve's columns, and the columns left out of it.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>What was filled in, left out or assumed.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The curves that <see cref="ReadOptions.DropIncomplete"/> left out, each with its reason.</summary>
    public IReadOnlyList<string> Dropped { get; }

    /// <summary>For each curve, how many came before it in the file.</summary>
    internal int[] PlacesInFile { get; private init; } = [];

    /// <summary>Reads delimited text (plain or gzipped), an Excel workbook, a Parquet file or a .npy matrix.</summary>
    /// <param name="path">The file, or <c>-</c> for standard input.</param>
    /// <param name="formula">The formula to be fitted. Its columns are never taken into the curve, and must have a label for every curve.</param>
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
    )
    {
        options ??= new();
        string[] wanted = ColumnsOf(formula, subject, options);
        DesignFile? design = options.DesignFile is { } labels ? DesignFile.Read(labels, options, wanted) : null;
        return InputFile.Reading(path, () =>
            Read(InputFile.Open(path, options), options, wanted, design, cancellation)
        );
    }

    /// <summary>The columns that every curve needs an entry in.</summary>
    internal static string[] ColumnsOf(string formula, string? subject, ReadOptions options) =>
        [
            .. new Formula(formula, name => name).Variables.Select(variable => variable.Column),
            .. new[] { subject, options.LibrarySize }.OfType<string>(),
        ];

    /// <summary>The columns that the header of the curves' own file must have.</summary>
    internal static string[] HeaderColumns(ReadOptions options, IReadOnlyList<string> wanted, DesignFile? design) =>
        [
            .. new[] { options.Time, options.Value }.OfType<string>(),
            .. options.Transpose
                ? []
                : wanted.Where(name => DesignTable.Matches(design?.Columns ?? [], name).Length == 0),
        ];

    internal static Study Read(
        RowSource rows,
        ReadOptions options,
        string[] wanted,
        DesignFile? design,
        CancellationToken cancellation
    )
    {
        using var table = IO.Table.Open(rows, options, HeaderColumns(options, wanted, design));
        ILayoutReader layout = ILayoutReader.For(table, options, [.. wanted, .. options.Id], design?.Rows.Count);
        bool any = false;
        for (; table.MoveNext(); any = true)
        {
            cancellation.ThrowIfCancellationRequested();
            layout.Add();
        }

        InputException.Require(any, "The file holds only comments. Give one that holds curves.");
        return Assemble(layout.Finish(), table, options, wanted, design);
    }

    private static Study Assemble(RawStudy raw, Table table, ReadOptions options, string[] wanted, DesignFile? design)
    {
        if (table.Numbers.Doubt() is { } doubt)
            throw new InputException(doubt);
        raw.Notes.AddRange(table.Notes);
        raw.Warnings.AddRange(table.Warnings);
        int own = raw.Columns.Length;
        design?.Join(raw, options.Id);
        int[] places = Vectors.Range(0, raw.Curves.Count);
        if (raw.IsUnordered)
            places = [.. places.OrderBy(i => raw.Curves[i].Labels, LabelOrder(raw.Columns))];
        raw.Curves = [.. places.Select(i => raw.Curves[i])];
        int[] needed = [.. wanted.Select(name => DesignTable.Find(raw.Columns, name))];
        var grid = new CommonGrid(raw, options);
        (Matrix values, double[] locations) = grid.Build(needed);

        var labels = new DesignTable { LabelCase = options.LabelCase };
        for (int c = 0; c < raw.Columns.Length; c++)
        {
            // A repeated name matters only if it is used, and then finding it has already failed.
            if (raw.Columns[c].Length > 0 && !labels.Names.Contains(raw.Columns[c]))
                labels.Add(
                    raw.Columns[c],
                    WithDecimalPoints([.. grid.Kept.Select(i => raw.Curves[i].Labels[c])], options.DecimalMark)
                );
        }

        CurveSet curves = new CurveSet(values, locations, Names(raw, own, grid.Kept)).WithLabels(
            raw.LocationLabel,
            raw.ValueLabel
        );
        if (options.LibrarySize is { } sizes)
            curves = curves.ScaleByLibrarySize([
                .. labels[sizes].Select(size => NaturalOrder.Number(size) ?? double.NaN),
            ]);
        if (options.Transform is { } transform)
            curves = curves.Transform(transform);
        return new(curves, labels, raw, grid.Dropped) { PlacesInFile = [.. grid.Kept.Select(i => places[i])] };
    }

    /// <summary>An order of curves that depends on neither the order of rows nor that of columns.</summary>
    private static Comparer<string[]> LabelOrder(string[] names)
    {
        int[] columns = [.. Enumerable.Range(0, names.Length).OrderBy(c => names[c], StringComparer.OrdinalIgnoreCase)];
        return Comparer<string[]>.Create(
            (a, b) =>
                Array.FindIndex(columns, c => a[c] != b[c]) is >= 0 and int i
                    ? NaturalOrder.Instance.Compare(a[columns[i]], b[columns[i]])
                    : 0
        );
    }

    /// <summary>A column of numbers with decimal commas, rewritten so that it can serve as a covariate. Doubtful ones stay as they are.</summary>
    private static string[] WithDecimalPoints(string[] labels, DecimalMark? mark)
    {
        var numbers = new NumberReader(mark, null);
        if (
            !labels.Any(label => label.AsSpan().ContainsAny(',', '−'))
            || !labels.All(label => numbers.TryRead(label, out _))
            || numbers.Doubt() is not null
        )
            return labels;
        return
        [
            .. labels.Select(label =>
                numbers.TryRead(label, out double value)
                    ? value.ToString("R", System.Globalization.CultureInfo.InvariantCulture)
                    : label
            ),
        ];
    }

    /// <summary>The labels that tell the curves apart, or failing that, their numbers in the file.</summary>
    private static string[] Names(RawStudy raw, int columns, List<int> kept)
    {
        string[] Joined(IEnumerable<int> chosen) =>
            [.. kept.Select(i => string.Join(' ', chosen.Select(c => raw.Curves[i].Labels[c])).Trim())];
        IEnumerable<string[]> choices = Enumerable
            .Range(0, Math.Min(columns, 1))
            .Select(c => Joined([c]))
            .Append(Joined(Enumerable.Range(0, Math.Min(columns, 6))));
        return choices.FirstOrDefault(names => !names.Contains("") && names.Distinct().Count() == names.Length)
            ?? [.. kept.Select(i => $"{i + 1}")];
    }
}
