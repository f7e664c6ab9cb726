using System.Text.RegularExpressions;

namespace MarkovGrove;

/// <summary>
/// Notices a label that a design of subjects leaves out but should not: one that tells signals apart, as hip and knee,
/// or a second random factor, as words or litters.
/// </summary>
internal static partial class UnusedLabelsCheck
{
    private const int MostLevelsNamed = 3;

    // A label with fewer levels is more likely a set of conditions than a sample of items.
    private const int FewestItems = 5;

    // Crossed items fewer than this leave a test little power.
    private const int AmpleItems = 8;

    private const int MostSignalsAdvised = 99;

    public static IEnumerable<string> Warnings(Design design)
    {
        if (design is { HasCrossedItems: true, Item: { } item } && DoubtAbout(item) is { } doubt)
        {
            string nested = new RandomFactor([design.Subject!.Name, item.Name], IsNested: true).Written;
            yield return $"{Words.Quote(item.Name)} has {doubt}. If each subject has their own, numbered alike, "
                + $"write {nested} in the formula.";
        }

        Variable?[] used = [design.Subject, design.Item, .. design.Variables, .. design.Adjusted];
        foreach (
            string name in design
                .Table.Names.Except(used.Select(variable => variable?.MeanOf ?? variable?.Name))
                .OfType<string>()
        )
        {
            IReadOnlyList<string> labels = design.Table[name];
            if (!CountsTrials(name, labels) && !IsMeasured(labels) && WarningOf(design, name, labels) is { } warning)
            {
                yield return warning;
            }
        }
    }

    // A word such as trial or rep, but not within another, as run is in trunk.
    [GeneratedRegex(
        @"(?<![a-z])(trial|rep(eat|etition|licate|lication)?|run|stride|step|cycle|epoch|sweep|take|attempt)s?"
            + "(_?(id|no|nr|num|number))?(?![a-z])",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex TrialWord();

    public static bool CountsTrials(string name, IReadOnlyList<string> labels) =>
        TrialWord().IsMatch(name) || labels.All(label => TrialWord().IsMatch(label) && label.Any(char.IsAsciiDigit));

    // These are numbered alike in every subject, but are each subject's own.
    [GeneratedRegex("session|block|visit|(?<![a-z])day", RegexOptions.IgnoreCase)]
    private static partial Regex OccasionWord();

    /// <summary>Why a factor that is crossed with the subjects may have been meant as nested, if it may.</summary>
    private static string? DoubtAbout(Variable item) =>
        item.Levels.Count < AmpleItems
            ? $"only {item.Levels.Count} levels, which all subjects share, so little can be shown to hold for others"
        : OccasionWord().IsMatch(item.Name) ? "the same labels in several subjects, who are taken to share them"
        : null;

    /// <summary>Whether a column holds numbers that were measured, and not ones that name something.</summary>
    private static bool IsMeasured(IReadOnlyList<string> labels)
    {
        double?[] numbers = [.. labels.Distinct().Select(NaturalOrder.Number)];
        bool areMany = numbers.Length >= FewestItems && Array.TrueForAll(numbers, number => number is not null);
        return areMany && (numbers.Any(number => !double.IsInteger(number!.Value)) || !RecurOften(labels));
    }

    /// <summary>Items come about equally often, and a rating or a time in milliseconds does not.</summary>
    private static bool RecurOften(IReadOnlyList<string> labels)
    {
        double[] counts = [.. labels.CountBy(label => label).Select(label => (double)label.Value).Order()];
        return counts[counts.Length / 4] >= Math.Max(2, counts[counts.Length * 3 / 4] / 2);
    }

    /// <summary>Whether every observation would have each signal, and one value of each variable.</summary>
    private static bool CouldNameSignals(Design design, string name, int levels)
    {
        IReadOnlyList<string> labels = design.Table[name];
        Variable[] variables =
        [
            .. design.Variables.Concat(design.Adjusted).Append(design.Subject).Append(design.Item).OfType<Variable>(),
        ];
        bool IsObservation(int[] rows) =>
            rows.CountBy(row => labels[row]).All(signal => signal.Value * levels == rows.Length)
            && variables.All(variable => rows.All(row => variable.Values[row] == variable.Values[rows[0]]));
        return Observations.AlikeBut(design.Table, name).All(IsObservation);
    }

    private static string? WarningOf(Design design, string name, IReadOnlyList<string> labels)
    {
        Variable subject = design.Subject!;
        int[] curves = Vectors.Range(0, labels.Count);
        int[] subjectsOfLabel =
        [
            .. curves.GroupBy(curve => labels[curve], subject.Level).Select(own => own.Distinct().Count()),
        ];
        if (2 * subjectsOfLabel.Count(count => count > 1) <= subjectsOfLabel.Length)
        {
            // File names and sessions are each subject's own, and the p-values allow for those.
            return null;
        }

        int levels = subjectsOfLabel.Length;
        int Pairings<T>(Func<int, T> other) => curves.DistinctBy(curve => (labels[curve], other(curve))).Count();
        int Levels<T>(Func<int, T> other) => curves.DistinctBy(other).Count();
        bool IsNestedIn(Variable factor) =>
            !factor.IsNumeric && levels >= 2 * factor.Levels.Count && Pairings(factor.Level) == levels;
        Variable? holder = design.Variables.FirstOrDefault(IsNestedIn);
        (int, CellKey) Condition(int curve) => (subject.Level(curve), design.Cell(curve, design.Factors));
        bool changes = Pairings(Condition) > Levels(Condition);

        // Without the option of subjects, that of items may be in use already.
        string addItem =
            design.Item is not null ? $"give it in place of {Words.Quote(design.Item.Name)}"
            : design.GivenSubject is null ? $"add {new RandomFactor([name]).Written} to the formula"
            : $"add {Scanner.Setting("Item", name)}";
        if (!changes)
        {
            return holder is null
                ? null
                : $"Several subjects share each {Words.Quote(name)}, "
                    + $"and all of those have the same {Words.Quote(holder.Name)}. "
                    + $"If they are alike, as a litter is, the p-values are too small: {addItem}.";
        }

        bool isSample = holder is not null || levels >= FewestItems;
        if (isSample && holder is null && OccasionWord().IsMatch(name))
        {
            return null;
        }

        string pooled =
            $"{Words.Quote(name)} changes within subjects ({Words.QuotedList(labels.Distinct(), MostLevelsNamed)})";
        bool maybeSignals = levels <= MostSignalsAdvised && CouldNameSignals(design, name, levels);
        string asSignals = $"test with {Scanner.Setting("Signals", name)}, or scan with {Scanner.Setting("By", name)}";
        return isSample
            ? $"{pooled}, so the p-values hold for these {levels} only. "
                + "If they are a sample, such as of words or pictures, "
                + $"{addItem}{(maybeSignals ? $"; if they are signals, {asSignals}" : "")}."
            : $"{pooled}, and those curves were pooled as trials. "
                + $"Add it to the formula{(maybeSignals ? $", {asSignals}" : "")}.";
    }
}
