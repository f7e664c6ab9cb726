namespace MarkovGrove;

/// <summary>The design of a planned study, whose curves come group by group, and subject by subject.</summary>
/// <param name="Design">The design.</param>
/// <param name="Models">For each subject, the pilot's subject whose labels they have.</param>
internal sealed record PlannedDesign(Design Design, PilotSubject[] Models)
{
    private const string TwoGroupsFactor = "group";

    /// <summary>For each curve, the pilot's cell whose labels it has.</summary>
    public int[] PilotCells { get; } = [.. Models.SelectMany(subject => subject.Cells)];

    /// <summary>The pilot's subjects behind each planned group. A pilot without terms stands for two.</summary>
    public static PilotSubject[][] Groups(Pilot pilot) =>
        pilot.Design.Terms.Count == 0 ? [pilot.Subjects, pilot.Subjects] : pilot.Groups();

    /// <summary>The design with so many subjects in each group.</summary>
    public static PlannedDesign Of(Pilot pilot, int size)
    {
        PilotSubject[] models = [.. Groups(pilot).SelectMany(group => Spread(pilot, group, size))];
        return new PlannedDesign(
            pilot.Design.Terms.Count == 0 ? TwoGroups(pilot, models) : LikePilot(pilot, models),
            models
        );
    }

    /// <summary>The design that names the planned terms and their levels.</summary>
    public static Design Outline(Pilot pilot) =>
        pilot.Design.Terms.Count == 0 ? Of(pilot, size: Math.Max(2, pilot.Subjects.Length)).Design : pilot.Design;

    public Layout LayOut() => Layout.Of(Design, Coding.Sum, PilotCells.Length);

    private static Design TwoGroups(Pilot pilot, PilotSubject[] models)
    {
        IEnumerable<string> labels = EachCurve(models, subject => 2 * subject < models.Length ? "1" : "2");
        if (!pilot.HasOwnTrials)
        {
            return new Design(TwoGroupsFactor, new DesignTable().Add(TwoGroupsFactor, labels));
        }

        DesignTable table = TableOf(pilot, models, without: TwoGroupsFactor).Add(TwoGroupsFactor, labels);
        string formula = Formula.Parse(pilot.Design.Formula, name => name).WithTerms([TwoGroupsFactor]);
        return new Design(formula, table, pilot.Design.GivenSubject);
    }

    private static Design LikePilot(Pilot pilot, PilotSubject[] models) =>
        new(pilot.Design.Formula, TableOf(pilot, models, without: null), pilot.Design.GivenSubject);

    /// <summary>The labels of the models' cells. Subjects get new ones, as does whatever is nested in them.</summary>
    private static DesignTable TableOf(Pilot pilot, PilotSubject[] models, string? without)
    {
        Design design = pilot.Design;
        int[] curves = [.. models.SelectMany(model => model.Cells).Select(cell => pilot.Layout.CellCurves[cell])];
        DesignTable labels = design.Table.Select(curves);
        string[] subjects = [.. EachCurve(models, subject => $"{subject}")];
        bool IsNested(string name) => name == design.Item?.Name ? !design.HasCrossedItems : name == design.GivenSubject;
        var table = new DesignTable { LabelCase = labels.LabelCase };
        foreach (string name in labels.Names.Where(name => name != without))
        {
            IEnumerable<string>? renewed =
                name == design.Subject?.Name ? subjects
                : IsNested(name) ? subjects.Zip(labels[name], (subject, own) => $"{subject}/{own}")
                : null;
            table.Add(name, renewed ?? labels[name], renewed is null ? labels.ExactOf(name) : null);
        }

        return table;
    }

    private static IEnumerable<string> EachCurve(PilotSubject[] models, Func<int, string> ofSubject) =>
        models.SelectMany((model, subject) => model.Cells.Select(_ => ofSubject(subject)));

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
