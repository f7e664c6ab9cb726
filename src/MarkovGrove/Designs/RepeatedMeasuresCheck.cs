namespace MarkovGrove;

/// <summary>Notices a design that has no subject but seems to need one. Trials taken for people make noise look certain.</summary>
internal static class RepeatedMeasuresCheck
{
    private static readonly string[] SubjectWords =
    [
        "subj",
        "particip",
        "patient",
        "person",
        "individual",
        "animal",
        "mouse",
        "donor",
        "athlete",
        "volunteer",
        "proband",
        "sujet",
        "sujeto",
    ];
    private static readonly string[] TrialWords = ["trial", "rep", "run", "stride", "cycle", "epoch", "age", "year"];

    public static IEnumerable<string> Warnings(Design design)
    {
        if (design.Terms.Count == 0)
            return [];
        string[] repeating = [.. design.Table.Names.Where(name => Repeats(design, name))];
        string? suspect = repeating.FirstOrDefault(NamesPeople)
            ?? repeating.FirstOrDefault(name => LooksLikePeople(design, name));
        return suspect is null
            ? []
            :
            [
                $"This looks like repeated measures, which overstates the evidence. If each {Words.Quote(suspect)} is one person or animal, add --subject {Scanner.Written(suspect)}.",
            ];
    }

    public static bool NamesPeople(string column)
    {
        string name = column.Trim().ToLowerInvariant();
        return name is "id" or "pid" or "sid" or "sub" or "rat"
            || (
                name.Length > 3
                && name.EndsWith("id", StringComparison.Ordinal)
                && (!char.IsLetter(name[^3]) || column.Trim()[^2] == 'I')
            )
            || SubjectWords.Any(word => name.Contains(word, StringComparison.Ordinal));
    }

    // A subject that is a term of the formula, with one curve in each cell, is a sound block design.
    private static bool Repeats(Design design, string name)
    {
        IReadOnlyList<string> labels = design.Table[name];
        int own = design.Mask(variable => variable.Name == name),
            distinct = labels.Distinct().Count();
        return distinct > 1
            && (
                own == 0
                    ? distinct < labels.Count
                    : design.Variables.Count > 1
                        && Enumerable.Range(0, labels.Count).DistinctBy(curve => design.Key(curve, ~0)).Count()
                            < labels.Count
            );
    }

    private static bool LooksLikePeople(Design design, string name)
    {
        if (
            TrialWords.Any(word => name.Contains(word, StringComparison.OrdinalIgnoreCase))
            || design.Variables.Any(variable => variable.Name == name)
        )
            return false;
        int[] counts = [.. design.Table[name].CountBy(label => label).Select(pair => pair.Value)];
        return counts.Length >= 5 && counts.Min() >= 2;
    }
}
