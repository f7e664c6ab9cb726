namespace MarkovGrove;

/// <summary>Notices a design that seems to need subjects. Trials taken for people make noise look certain.</summary>
internal static class RepeatedMeasuresCheck
{
    // A column of unknown meaning is suspected when at least this many of its labels each come twice or more.
    private const int FewestPeople = 5;

    private static readonly string[] TrialWords = ["trial", "rep", "run", "stride", "cycle", "epoch", "age", "year"];

    public static IEnumerable<string> Warnings(Design design)
    {
        if (design.Terms.Count == 0)
        {
            yield break;
        }

        string[] repeating = [.. design.Table.Names.Where(name => Repeats(design, name))];
        string? suspect = repeating.FirstOrDefault(ColumnWords.NamePeople)
            ?? repeating.FirstOrDefault(name => LooksLikePeople(design, name));
        if (suspect is not null)
        {
            yield return "This looks like repeated measures, which overstates the evidence. "
                + $"If each {Words.Quote(suspect)} is one person or animal, "
                + $"add {Scanner.Setting("subject", suspect)}.";
        }
    }

    private static bool Repeats(Design design, string name)
    {
        IReadOnlyList<string> labels = design.Table[name];
        int distinct = labels.Distinct().Count();
        if (distinct <= 1 || design.Variables.All(variable => variable.Name != name))
        {
            return distinct > 1 && distinct < labels.Count;
        }

        // A subject that is a term of the formula, with one curve in each cell, is a sound block design.
        int cells = Enumerable.Range(0, labels.Count).DistinctBy(curve => design.Cell(curve, design.All)).Count();
        return design.Variables.Count > 1 && cells < labels.Count;
    }

    private static bool LooksLikePeople(Design design, string name)
    {
        bool namesTrials = TrialWords.Any(word => name.Contains(word, StringComparison.OrdinalIgnoreCase));
        if (namesTrials || design.Variables.Any(variable => variable.Name == name))
        {
            return false;
        }

        int[] counts = [.. design.Table[name].CountBy(label => label).Select(label => label.Value)];
        return counts.Length >= FewestPeople && counts.Min() >= 2;
    }
}
