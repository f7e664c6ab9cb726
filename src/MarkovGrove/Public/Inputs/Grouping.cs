namespace MarkovGrove;

/// <summary>The random factors of a design: whose each curve is, and perhaps a second one.</summary>
/// <param name="Subject">The units that are compared; null without repeated measures.</param>
/// <param name="Item">The second factor, which is crossed with the subjects or nested in them.</param>
internal sealed record Grouping(Variable? Subject, Variable? Item)
{
    /// <summary>Whether some item was given to several subjects.</summary>
    public bool IsCrossed { get; } = Item is not null && Subject!.VariesWithin(Item);

    /// <summary>
    /// Reads the random factors, the subjects first. One that holds the other takes the subjects' place.
    /// </summary>
    /// <param name="table">The labels.</param>
    /// <param name="written">The factors.</param>
    /// <param name="warnings">Receives what was made of them.</param>
    public static Grouping Of(DesignTable table, RandomFactor[] written, List<string> warnings)
    {
        string[] columns = Array.ConvertAll(written, own => own.Column);
        InputException.Require(
            columns.Length <= 2,
            $"There are {columns.Length} random factors, {Words.QuotedList(columns)}, and the limit is two. "
                + "Leave one out. If it lies within another, the p-values allow for it anyway."
        );

        Variable Nested(Variable factor, string outer) =>
            factor.NestedIn(Variable.Subjects(table, outer, warnings: []));
        Variable Read(RandomFactor own) =>
            own.Columns[..^1].Aggregate(Variable.Subjects(table, own.Column, warnings), Nested);

        Variable[] factors = Array.ConvertAll(written, Read);
        foreach ((int place, Variable factor) in factors.Index())
        {
            string option = Spelling.Name(place == 0 ? "subject" : "Item");
            InputException.Require(
                factor.Levels.Count > 1,
                $"Column {Words.Quote(factor.Name)} names only one {(place == 0 ? "subject" : "item")}. "
                    + $"Leave out {option} to compare {(place == 0 ? "that subject's" : "its")} trials."
            );
        }

        return factors is [var first, var second]
            ? OfTwo(first, second, warnings)
            : new(factors.FirstOrDefault(), null);
    }

    private static Grouping OfTwo(Variable subject, Variable item, List<string> warnings)
    {
        (string subjects, string items) = (Words.Quote(subject.Name), Words.Quote(item.Name));
        bool holdsSubjects = !item.VariesWithin(subject);
        if ((holdsSubjects && !subject.VariesWithin(item)) || item.Counts.Max() == 1)
        {
            warnings.Add($"{items} groups no curves that {subjects} does not, so it was left out.");
            return new Grouping(subject, Item: null);
        }

        if (!holdsSubjects)
        {
            return new Grouping(subject, item);
        }

        warnings.Add(
            $"Each {subjects} belongs to one {items}, "
                + $"so the {item.Levels.Count} levels of {items} count as the subjects."
        );
        return new Grouping(item, subject.Counts.Max() > 1 ? subject : null);
    }
}
