using System.Globalization;

namespace MarkovGrove;

/// <summary>What is known about each curve: named columns with one entry for each.</summary>
public sealed class DesignTable
{
    private readonly List<string> names = [];
    private readonly List<string[]> columns = [];
    private readonly List<ExactLabels?> exactLabels = [];

    /// <summary>The columns, in the order they were added.</summary>
    public IReadOnlyList<string> Names => names;

    /// <summary>The number of entries in each column; 0 while there are no columns.</summary>
    public int Count => columns.Count == 0 ? 0 : columns[0].Length;

    /// <summary>How to read labels that differ only in letter case.</summary>
    public LabelCase LabelCase { get; init; }

    /// <summary>The entries of a column. Its name matches despite letter case or stray spaces.</summary>
    public IReadOnlyList<string> this[string name] => columns[Find(names, name)];

    /// <summary>Adds a column of labels, and returns the table.</summary>
    public DesignTable Add(string name, IEnumerable<string> labels) => Add(name, labels, exact: null);

    /// <summary>
    /// Adds a column of numbers, and returns the table. A formula takes them as labels unless it says <c>num(name)</c>.
    /// </summary>
    public DesignTable Add(string name, IEnumerable<double> values) =>
        Add(name, values.Select(value => value.ToString("R", CultureInfo.InvariantCulture)));

    /// <summary>
    /// Adds a factor whose levels have an order of their own, and returns the table. The first level that is used is
    /// the reference, and a contrast is a later level less an earlier one. The labels are taken exactly as they are.
    /// </summary>
    /// <param name="name">The column's name.</param>
    /// <param name="labels">Each curve's level.</param>
    /// <param name="levels">The levels in order. Those that no curve has are dropped.</param>
    /// <exception cref="InputException">A label is none of the levels.</exception>
    public DesignTable AddFactor(string name, IEnumerable<string> labels, IEnumerable<string> levels)
    {
        var exact = new ExactLabels(levels, isOrdered: true);
        string[] column = [.. labels];
        if (Array.Find(column, label => !exact.Has(label)) is { } stray)
        {
            throw new InputException(
                $"Column {Words.Quote(name)} holds {Words.Quote(stray)}, which is none of its levels. "
                    + $"Use one of {Words.QuotedList(exact.Levels)}, or add it to them."
            );
        }

        return Add(name, column, exact);
    }

    /// <summary>Adds a column, whose labels are exact if they were declared.</summary>
    internal DesignTable Add(string name, IEnumerable<string> labels, ExactLabels? exact)
    {
        string[] column = [.. labels];
        InputException.Require(!names.Contains(name), $"There are two columns named {Words.Quote(name)}. Rename one.");
        InputException.Require(
            columns.Count == 0 || column.Length == Count,
            $"Column {Words.Quote(name)} has {column.Length} entries and the others have {Count}. "
                + "Give one for each curve."
        );
        names.Add(name);
        columns.Add(column);
        exactLabels.Add(exact);
        return this;
    }

    /// <summary>A column's declared labels; null if it has none.</summary>
    internal ExactLabels? ExactOf(string name) => exactLabels[Find(names, name)];

    /// <summary>Text with stray spaces removed and accents in one form.</summary>
    internal static string Tidy(string text)
    {
        string joined = string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        return UnicodeForm.Composed(joined);
    }

    /// <summary>Whether a column is one of those asked for.</summary>
    internal static bool IsAmong(string column, IEnumerable<string> wanted) =>
        wanted.Any(name => Expanded([column], name).Length > 0);

    /// <summary>The names that match or, for one that ends in a star, those that begin with the rest of it.</summary>
    internal static int[] Expanded(IReadOnlyList<string> names, string wanted)
    {
        int[] matches = Matches(names, wanted);
        bool Begins(int i) => Tidy(names[i]).StartsWith(Tidy(wanted[..^1]), StringComparison.OrdinalIgnoreCase);
        return matches.Length == 0 && wanted.EndsWith('*')
            ? [.. Enumerable.Range(0, names.Count).Where(Begins)]
            : matches;
    }

    /// <summary>The index of the one name that matches, or of each that a name with a star stands for.</summary>
    internal static int[] FindAll(IReadOnlyList<string> names, string wanted) =>
        wanted.EndsWith('*') && Expanded(names, wanted) is [_, ..] all ? all : [Find(names, wanted)];

    /// <summary>The names that match: exactly if any does, and otherwise despite letter case or spaces.</summary>
    internal static int[] Matches(IReadOnlyList<string> names, string wanted)
    {
        int[] identical = [.. Enumerable.Range(0, names.Count).Where(i => names[i] == wanted)];
        if (identical.Length > 0)
        {
            return identical;
        }

        string composed = UnicodeForm.Composed(wanted);
        int[] exact = [.. Enumerable.Range(0, names.Count).Where(i => UnicodeForm.Composed(names[i]) == composed)];
        string tidy = Tidy(wanted);
        return exact.Length > 0
            ? exact
            :
            [
                .. Enumerable
                    .Range(0, names.Count)
                    .Where(i => Tidy(names[i]).Equals(tidy, StringComparison.OrdinalIgnoreCase)),
            ];
    }

    /// <summary>The index of the one name that matches.</summary>
    internal static int Find(IReadOnlyList<string> names, string wanted)
    {
        int[] matches = Matches(names, wanted);
        if (matches is [int only])
        {
            return only;
        }

        string quoted = Words.Quote(wanted);
        InputException.Require(
            names.Count > 0,
            $"There is no column {quoted}, and no column besides the curves. "
                + $"Add it, or give the labels with {Spelling.Pattern("DesignFile", "FILE")}."
        );
        InputException.Require(
            matches.Length > 0,
            $"There is no column {quoted}. Use one of {Words.QuotedList(names, most: 12)}."
        );
        string several = Words.QuotedList(matches.Select(i => names[i]));
        throw new InputException($"{quoted} could be any of the columns {several}. Rename them so that they differ.");
    }

    /// <summary>The table with only the given rows.</summary>
    internal DesignTable Select(IReadOnlyList<int> rows)
    {
        var table = new DesignTable { LabelCase = LabelCase };
        for (int c = 0; c < names.Count; c++)
        {
            table.Add(names[c], rows.Select(row => columns[c][row]), exactLabels[c]);
        }

        return table;
    }
}
