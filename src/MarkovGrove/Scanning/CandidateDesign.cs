namespace MarkovGrove;

/// <summary>A formula in which <c>candidate</c> stands for each of many numeric predictors in turn.</summary>
internal sealed class CandidateDesign
{
    public const string Column = "candidate";

    /// <summary>The name of the candidate's term.</summary>
    public const string Term = $"num({Column})";

    private readonly string formulaWithout;

    private CandidateDesign(Formula parsed, VariableName[][] terms)
    {
        Formula = parsed.WithTerms(terms.Select(Written));
        formulaWithout = parsed.WithTerms(terms.Where(term => !term.Any(IsCandidate)).Select(Written));
    }

    /// <summary>The formula with the candidate as a covariate.</summary>
    public string Formula { get; }

    public static CandidateDesign Parse(string formula)
    {
        Formula parsed = MarkovGrove.Formula.Parse(formula, name => IsPlaceholder(name) ? Column : name);
        VariableName[][] terms =
        [
            .. parsed.Terms.Select(term => Array.ConvertAll(term.Members, v => parsed.Variables[v])),
        ];
        int mentions = terms.Count(term => term.Any(IsCandidate));
        bool standsAlone = terms.Any(term => term is [var only] && IsCandidate(only));
        if (mentions != 1 || !standsAlone)
        {
            throw new InputException(
                $"With {Spelling.Name(nameof(RegionData.Candidates))}, the formula needs candidate as a term of "
                    + "its own, and in no interaction. Write, say, \"candidate + num(age)\"."
            );
        }

        return new CandidateDesign(parsed, terms);
    }

    /// <summary>The candidate's term in a design that was made by <see cref="With"/>.</summary>
    public static int TermIn(Design design) => design.Terms.Index().First(pair => pair.Item.Name == Term).Index;

    public static bool IsPlaceholder(string name) => name.Equals(Column, StringComparison.OrdinalIgnoreCase);

    /// <summary>The values with missing ones replaced by the mean; null if those present are all the same.</summary>
    public static double[]? Imputed(Candidate candidate)
    {
        double[] present = [.. candidate.Values.Where(value => !double.IsNaN(value))];
        if (present.All(value => value == present[0]))
        {
            return null;
        }

        double mean = present.Average();
        return [.. candidate.Values.Select(value => double.IsNaN(value) ? mean : value)];
    }

    /// <summary>What tells a region's equal curves apart, whichever of its candidates the design has.</summary>
    public static CellKey LabelsOf(RegionData data, Design design, int curve)
    {
        CellKey ofCandidates = CellKey.Of((data.Candidates ?? []).Select(candidate => candidate.Values[curve]));
        return CellKey.Of([ofCandidates, design.Cell(curve, design.All)]);
    }

    /// <summary>The design with one candidate's values in the place of <c>candidate</c>.</summary>
    public Design With(DesignTable table, IEnumerable<double> values, string? subject)
    {
        var extended = new DesignTable { LabelCase = table.LabelCase };
        foreach (string name in table.Names.Where(name => !IsPlaceholder(name)))
        {
            extended.Add(name, table[name], table.ExactOf(name));
        }

        extended.Add(Column, values);
        return new Design(Formula, extended, subject);
    }

    /// <summary>The design of the covariates alone.</summary>
    public Design Without(DesignTable table) => new(formulaWithout, table);

    private static bool IsCandidate(VariableName variable) => variable.Column == Column;

    private static string Written(VariableName[] term) => string.Join(':', term.Select(Written));

    private static string Written(VariableName variable) => IsCandidate(variable) ? Term : variable.Written;
}
