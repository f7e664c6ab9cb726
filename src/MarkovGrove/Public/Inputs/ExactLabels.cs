namespace MarkovGrove;

/// <summary>
/// Marks a column whose labels were declared, and not typed into a file. Each is taken exactly as it is: none is
/// trimmed, merged with a look-alike or taken for a missing one.
/// </summary>
internal sealed class ExactLabels
{
    private readonly Dictionary<string, int> places = [];

    /// <summary>Declares a column's labels.</summary>
    /// <param name="levels">Every label that it may hold.</param>
    /// <param name="isOrdered">Whether they are in the order that a factor is to have.</param>
    public ExactLabels(IEnumerable<string> levels, bool isOrdered)
    {
        Levels = [.. levels.Where(level => places.TryAdd(level, places.Count))];
        IsOrdered = isOrdered;
        Missing = "";
        while (Has(Missing))
        {
            Missing = Missing.Length == 0 ? "<NA>" : $"<{Missing}>";
        }
    }

    public IReadOnlyList<string> Levels { get; }

    public bool IsOrdered { get; }

    /// <summary>The entry of a curve with no label: empty text, unless that is itself a label.</summary>
    public string Missing { get; }

    /// <summary>A label as its column takes it: as it is if exact, and otherwise with its spaces tidied.</summary>
    public static string Taken(string label, ExactLabels? exact) => exact is null ? DesignTable.Tidy(label) : label;

    /// <summary>Equal for the labels of a column that mean the same.</summary>
    public static string Key(string label, ExactLabels? exact, LabelCase labelCase) =>
        exact is null ? Variable.LookAlikeKey(DesignTable.Tidy(label), labelCase) : label;

    /// <summary>Some labels of a column in the order of its levels.</summary>
    public static IEnumerable<string> InOrder(IEnumerable<string> labels, ExactLabels? exact)
    {
        IEnumerable<string> natural = labels.Order(NaturalOrder.Instance);
        return exact is { IsOrdered: true }
            ? natural.OrderBy(label => exact.places.GetValueOrDefault(label, int.MaxValue))
            : natural;
    }

    public bool Has(string label) => places.ContainsKey(label);

    public ExactLabels Unordered() => IsOrdered ? new ExactLabels(Levels, isOrdered: false) : this;
}
