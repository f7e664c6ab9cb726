using System.Globalization;

namespace MarkovGrove.IO;

/// <summary>What the labels of curves give: their order, their names, and the table for a design.</summary>
internal static class CurveLabels
{
    private const int MostLabelsInName = 6;

    /// <summary>The study with one spelling of each accent, so that it sorts and prints alike however saved.</summary>
    public static RawStudy Composed(RawStudy study)
    {
        string Composed(string text, int column) => study.ExactOf(column) is null ? UnicodeForm.Composed(text) : text;
        string[] AllComposed(string[] labels) => [.. labels.Select(Composed)];
        return study with
        {
            Columns = AllComposed(study.Columns),
            Curves = [.. study.Curves.Select(curve => curve with { Labels = AllComposed(curve.Labels) })],
        };
    }

    /// <summary>An order of the curves that depends on neither the order of rows nor that of columns.</summary>
    public static int[] Order(RawStudy study)
    {
        string[] names = study.Columns;
        int[] byName = [.. Enumerable.Range(0, names.Length).OrderBy(c => names[c], StringComparer.OrdinalIgnoreCase)];
        int Compare(string[] first, string[] second)
        {
            foreach (int column in byName)
            {
                if (first[column] != second[column])
                {
                    return NaturalOrder.Instance.Compare(first[column], second[column]);
                }
            }

            return 0;
        }

        Comparer<string[]> byLabels = Comparer<string[]>.Create(Compare);
        return [.. Enumerable.Range(0, study.Curves.Count).OrderBy(i => study.Curves[i].Labels, byLabels)];
    }

    /// <summary>The labels that tell the kept curves apart, or failing that, their numbers in the file.</summary>
    /// <param name="study">The curves.</param>
    /// <param name="kept">The indices of those to name.</param>
    /// <param name="ownColumns">How many of the labels come from the curves' own file.</param>
    public static string[] Names(RawStudy study, IReadOnlyList<int> kept, int ownColumns)
    {
        foreach (int most in (int[])[1, MostLabelsInName])
        {
            int count = Math.Min(ownColumns, most);
            ExactLabels? exact = count == 1 ? study.ExactOf(column: 0) : null;
            string Trimmed(string name) => study.Exact.Count == 0 ? name.Trim() : name;
            string[] names = [.. kept.Select(i => Trimmed(string.Join(' ', study.Curves[i].Labels[..count])))];
            if (!names.Contains(exact?.Missing ?? "") && names.Distinct().Count() == names.Length)
            {
                return names;
            }
        }

        return [.. kept.Select(i => $"{i + 1}")];
    }

    public static DesignTable AsTable(RawStudy study, IReadOnlyList<int> kept, ReadOptions options)
    {
        var table = new DesignTable { LabelCase = options.LabelCase };
        foreach ((int column, string name) in study.Columns.Index())
        {
            // A repeated name matters only if it is used, and then finding it has already failed.
            if (name.Length > 0 && !table.Names.Contains(name))
            {
                string[] labels = [.. kept.Select(i => study.Curves[i].Labels[column])];
                ExactLabels? exact = study.ExactOf(column);
                table.Add(name, exact is null ? WithDecimalPoints(labels, options.DecimalMark) : labels, exact);
            }
        }

        return table;
    }

    /// <summary>
    /// A column of numbers with decimal commas, rewritten so that it can serve as a covariate. Doubtful ones stay as
    /// they are.
    /// </summary>
    public static string[] WithDecimalPoints(string[] labels, DecimalMark? mark)
    {
        if (!labels.Any(label => label.AsSpan().ContainsAny(',', '−')))
        {
            return labels;
        }

        var numbers = new NumberReader(mark, separator: null);
        string[] rewritten = new string[labels.Length];
        for (int i = 0; i < labels.Length; i++)
        {
            if (!numbers.TryRead(labels[i], out double value))
            {
                return labels;
            }

            rewritten[i] = value.ToString("R", CultureInfo.InvariantCulture);
        }

        return numbers.Doubt() is null ? rewritten : labels;
    }
}
