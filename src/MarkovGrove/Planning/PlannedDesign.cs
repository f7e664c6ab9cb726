namespace MarkovGrove;

/// <summary>The design of a planned study, whose curves come group by group, and subject by subject.</summary>
/// <param name="Design">The design.</param>
/// <param name="PilotCells">For each curve, the pilot's cell whose labels it has.</param>
internal sealed record PlannedDesign(Design Design, int[] PilotCells)
{
    private const string TwoGroupsFactor = "group";

    /// <summary>The pilot's subjects behind each planned group. A pilot without terms stands for two.</summary>
    public static PilotSubject[][] Groups(Pilot pilot) =>
        pilot.Design.Terms.Count == 0 ? [pilot.Subjects, pilot.Subjects] : pilot.Groups();

    /// <summary>The design with so many subjects in each group.</summary>
    public static PlannedDesign Of(Pilot pilot, int size)
    {
        int[] cells = [.. Groups(pilot).SelectMany(group => Spread(pilot, group, size)).SelectMany(one => one.Cells)];
        return new PlannedDesign(pilot.Design.Terms.Count == 0 ? TwoGroups(size) : LikePilot(pilot, cells), cells);
    }

    /// <summary>The design that names the planned terms and their levels.</summary>
    public static Design Outline(Pilot pilot) => pilot.Design.Terms.Count == 0 ? TwoGroups(size: 2) : pilot.Design;

    public Layout LayOut() => Layout.Of(Design, Coding.Sum, PilotCells.Length);

    private static Design TwoGroups(int size)
    {
        IEnumerable<string> labels = Enumerable.Range(0, 2 * size).Select(curve => curve < size ? "1" : "2");
        return new Design(TwoGroupsFactor, new DesignTable().Add(TwoGroupsFactor, labels));
    }

    private static Design LikePilot(Pilot pilot, int[] cells)
    {
        Design design = pilot.Design;
        DesignTable labels = design.Table.Select([.. cells.Select(cell => pilot.Layout.CellCurves[cell])]);
        IEnumerable<string> subjects = cells.Select((_, curve) => $"{curve / pilot.Conditions}");
        var table = new DesignTable { LabelCase = labels.LabelCase };
        foreach (string name in labels.Names)
        {
            bool isSubject = name == design.Subject?.Name;
            table.Add(name, isSubject ? subjects : labels[name], isSubject ? null : labels.ExactOf(name));
        }

        return new Design(design.Formula, table, design.Subject?.Name);
    }

    /// <summary>Subjects at even steps through a group, so that covariates keep their distribution.</summary>
    private static IEnumerable<PilotSubject> Spread(Pilot pilot, PilotSubject[] group, int size)
    {
        Variable? covariate = pilot
            .Design.VariablesOf(pilot.Design.Covariates.Except(pilot.Layout.Within))
            .FirstOrDefault();
        PilotSubject[] sorted = [.. group.OrderBy(subject => covariate?.Values[pilot.CurveOf(subject)])];
        return Enumerable.Range(0, size).Select(step => sorted[(int)((step + 0.5) * sorted.Length / size)]);
    }
}
