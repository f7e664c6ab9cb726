namespace MarkovGrove.IO;

/// <summary>The vectors that have an entry for each curve, as labels.</summary>
internal sealed class ArrayLabels(CurveArray curves, ArrayBudget budget)
{
    private const int MostNoted = 20;

    private readonly HashSet<string> taken = curves.Signals > 1 ? [ArrayLayout.SignalLabel] : [];
    private readonly List<(string Name, NamedArray Array)> others = [];
    private readonly SortedDictionary<string, string[]> columns = new(StringComparer.Ordinal);

    /// <summary>The labels by name, since the order of variables depends on how the file was saved.</summary>
    public IReadOnlyDictionary<string, string[]> Columns => columns;

    public static ArrayLabels Among(
        IEnumerable<NamedArray> arrays,
        CurveArray curves,
        LayoutHints hints,
        ArrayBudget budget
    )
    {
        var labels = new ArrayLabels(curves, budget);

        // Of two fields with one name, the nearer to the curves has it.
        foreach (NamedArray array in arrays.OrderByDescending(array => array.Parent.Length))
        {
            bool isBeside = curves.Array.Name.StartsWith(array.Parent, StringComparison.Ordinal);
            bool isAskedInFull = array.Parent.Length > 0 && hints.IsLabel(array.Name);
            labels.Add(isBeside && !isAskedInFull ? array.Name[array.Parent.Length..] : array.Name, array);
        }

        return labels;
    }

    /// <summary>Refuses a label that is in the file but cannot serve, and says why.</summary>
    public void Require(string label)
    {
        if (DesignTable.Matches([.. taken], label).Length > 0)
        {
            return;
        }

        if (DesignTable.Matches([.. others.Select(other => other.Name)], label) is [int found, ..])
        {
            throw Refusal(others[found].Array);
        }
    }

    public IEnumerable<string> Notes()
    {
        if (columns.Count > 0)
        {
            yield return $"Labels: {Words.List(columns.Keys.Select(Words.Printable), MostNoted)}.";
        }

        if (others.Count > 0)
        {
            static string Described(NamedArray array) =>
                $"{Words.Printable(array.Name)} ({(array as UnreadArray)?.Kind ?? array.ShapeText})";
            yield return $"Passed over: {Words.List(others.Select(other => Described(other.Array)), MostNoted)}.";
        }
    }

    private void Add(string name, NamedArray array)
    {
        bool fits = array.IsVector && array.Count == curves.Curves && !taken.Contains(name);
        if (fits && Entries(array) is { } entries)
        {
            taken.Add(name);
            columns.Add(name, entries);
        }
        else
        {
            others.Add((name, array));
        }
    }

    private string[]? Entries(NamedArray array)
    {
        budget.SpendOnLabels(array.Count * curves.Signals);
        string[]? entries = array is NumberArray numbers ? numbers.Read().Texts() : ((TextArray)array).Read();
        return entries is null || entries.Any(entry => entry.Length > Limits.CellLength)
            ? null
            : Array.ConvertAll(entries, entry => entry.Trim());
    }

    private InputException Refusal(NamedArray array)
    {
        if (array is UnreadArray unread)
        {
            return unread.Refusal();
        }

        string name = Words.Quote(array.Name);
        if (array.IsVector && array.Count == curves.Curves)
        {
            return new InputException($"The entries of {name} are no labels. Give each one short text or one number.");
        }

        bool fitsTurned = array.IsVector && array.Count == curves.Turned.Curves && curves.Turned.CanBeCurves;
        string remedy = fitsTurned ? curves.TurningRemedy : "Save a vector with an entry for each curve";
        return new InputException(
            $"{name} is {array.ShapeText}, and {curves.Name} has {Words.Count(curves.Curves, "curve")}. {remedy}."
        );
    }
}
