namespace MarkovGrove.IO;

/// <summary>A column of labels, and the signs that it holds ids.</summary>
internal sealed class IdColumn
{
    // A few repeats are a fault in a column of ids, and do not make it something else.
    private const double DistinctShare = 0.75;

    // The label that holds the header of a file with a curve in each column.
    private const string HeaderName = "curve";

    private static readonly string[] IdNames =
    [
        "iid",
        "fid",
        "sample",
        "sampleid",
        "name",
        "file",
        "source",
        HeaderName,
    ];
    private static readonly string[] CounterNames = [ColumnNames.RowNames, "X", "index", "row", "level_0"];

    // What R, MATLAB and spreadsheets put before the number of a column that has no name.
    private static readonly string[] PlaceholderPrefixes = ["V", "X", "VAR", "COLUMN"];

    private readonly bool isDeclared;
    private readonly int spellings;

    /// <summary>Looks a column over.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="entries">Its entries.</param>
    /// <param name="isDeclared">Whether the format or the user says that they are ids, whatever the name.</param>
    public IdColumn(string name, IReadOnlyList<string> entries, bool isDeclared = false)
    {
        this.isDeclared = isDeclared;
        Name = name;
        Entries = entries;
        Keys = [.. entries.Select(Ids.Key)];
        KeySet = [.. Keys];
        spellings = entries.Distinct().Count();
        HoldsWords = entries.Any(Cells.IsText);
        HoldsWholeNumbers = Keys.Any(Ids.IsWhole) && Keys.All(key => Ids.IsWhole(key) || Cells.IsMissingNumber(key));
        MayCountRows = HoldsWholeNumbers && Keys.Any(key => int.TryParse(key, out int small) && small <= Keys.Length);
    }

    public string Name { get; }

    public IReadOnlyList<string> Entries { get; }

    /// <summary>The <see cref="Ids.Key"/> of each entry.</summary>
    public string[] Keys { get; }

    public HashSet<string> KeySet { get; }

    /// <summary>Whether its entries were declared, so that any difference between two of them is meant.</summary>
    public bool IsExact { get; init; }

    /// <summary>Whether it has ids that only their exact spelling tells apart, such as 007 and 7.</summary>
    public bool HasLookAlikes => IsExact && spellings > KeySet.Count;

    public bool HoldsWords { get; }

    public bool HoldsWholeNumbers { get; }

    /// <summary>Whether its numbers are as small as row numbers, which any two tables share by chance.</summary>
    public bool MayCountRows { get; }

    public bool IsNearlyDistinct => (IsExact ? spellings : KeySet.Count) > DistinctShare * Keys.Length;

    /// <summary>Whether a program numbered the rows or columns, for want of names.</summary>
    public bool IsAutomatic =>
        !isDeclared
        && ((MayCountRows && NamesCounter(Name)) || (Name == HeaderName && CountsFromZero) || HoldsPlaceholders);

    /// <summary>Whether it is 0, 1, 2 and so on, as pandas numbers rows and columns.</summary>
    public bool CountsFromZero => Keys.Index().All(key => key.Item == $"{key.Index}");

    public bool IsSorted => Keys.SequenceEqual(Keys.Order(NaturalOrder.Instance));

    /// <summary>Whether its name, or its place, says that it holds ids.</summary>
    public bool IsNamedAsIds => isDeclared || ((NamesIds(Name) || Name == ColumnNames.RowNames) && !IsAutomatic);

    /// <summary>Whether it gives each row an id of its own.</summary>
    public bool IdentifiesRows => IsNearlyDistinct && (IsNamedAsIds || (HoldsWords && !IsAutomatic));

    /// <summary>The column as a message shows it.</summary>
    public string Shown => $"{Words.Quote(Name)} ({Words.QuotedList(Entries.Distinct(), most: 3)})";

    private bool HoldsPlaceholders => PlaceholderPrefixes.Any(CountsAfter);

    public static bool NamesIds(string name) => ColumnWords.NamePeople(name) || DesignTable.IsAmong(name, IdNames);

    public static bool NamesCounter(string name) => CounterNames.Contains(name);

    /// <summary>The columns of a table that is held by rows.</summary>
    public static IdColumn[] AllOf(string[] names, IReadOnlyList<string[]> rows, Dictionary<string, ExactLabels> exact)
    {
        IdColumn Of(string name, int column) =>
            new IdColumn(name, [.. rows.Select(row => row[column])]) { IsExact = exact.ContainsKey(name) };
        return [.. names.Select(Of)];
    }

    public static IdColumn[] AllOf(RawStudy study) =>
        AllOf(study.Columns, [.. study.Curves.Select(curve => curve.Labels)], study.Exact);

    /// <summary>The columns of labels that a name picks out.</summary>
    public static IdColumn[] AllOf(DesignTable labels) =>
        [
            .. labels
                .Names.Where(name => DesignTable.Matches(labels.Names, name).Length == 1)
                .Select(name => new IdColumn(name, labels[name]) { IsExact = labels.ExactOf(name) is not null }),
        ];

    public IdColumn Declared() => new IdColumn(Name, Entries, isDeclared: true) { IsExact = IsExact };

    private bool CountsAfter(string prefix) => Keys.Index().All(key => key.Item == $"{prefix}{key.Index + 1}");
}
