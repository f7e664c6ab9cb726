namespace MarkovGrove;

/// <summary>Simulates studies like a pilot, and counts how often the test finds each term.</summary>
/// <param name="Pilot">The pilot.</param>
/// <param name="Terms">The terms to test.</param>
/// <param name="Means">The wavelet coefficients of the mean of each curve of a design.</param>
/// <param name="Options">The options of the test.</param>
internal sealed record PowerSimulation(
    Pilot Pilot,
    int[] Terms,
    Func<PlannedDesign, Matrix> Means,
    AnovaOptions Options
)
{
    /// <summary>Fewer than a fit takes, for speed. With these, 0.05 is still a possible p-value.</summary>
    public const int Resamples = 199;

    private const long MostValues = 50_000_000;

    /// <summary>The largest size whose studies fit in memory.</summary>
    public long LargestSize =>
        MostValues
        / (
            (long)PlannedDesign.Groups(Pilot).Length
            * Pilot.Subjects.Max(subject => subject.Cells.Length)
            * Pilot.Transform.Length
        );

    /// <summary>Whether so few subjects can bear the formula, as they may not where it has covariates.</summary>
    public bool CanTest(int size)
    {
        try
        {
            Layout layout = PlannedDesign.Of(Pilot, size).LayOut();
            bool hasAllTerms = layout.Design.Terms.Count >= Pilot.Design.Terms.Count;
            return hasAllTerms && layout.Strata.All(stratum => stratum.ResidualFreedom > 1);
        }
        catch (InputException)
        {
            return false;
        }
    }

    /// <summary>The power of each term, with so many subjects in each group.</summary>
    public PowerPoint[] At(int size, int runs, string stage, Work work)
    {
        InputException.Require(
            size <= LargestSize,
            $"A study with {size} in each group is too large to simulate. Give sizes up to {LargestSize}."
        );
        InputException.Require(
            CanTest(size),
            $"The formula's terms cannot be told apart with {size} subjects in each group. Give larger sizes."
        );
        PlannedDesign planned = PlannedDesign.Of(Pilot, size);
        Layout layout = planned.LayOut();
        Matrix means = Means(planned);
        PilotSubject[][] groups = PlannedDesign.Groups(Pilot);
        PilotNoise[] noises =
        [
            .. planned.Models.Select((model, subject) => PilotNoise.Of(Pilot, groups[subject / size], model)),
        ];

        bool[] Run(int run)
        {
            var random = new RandomStream(Options.Seed, $"power {size}", run);
            Matrix coefficients = means.Copy();
            int firstRow = 0;
            foreach ((PilotNoise noise, PilotSubject model) in noises.Zip(planned.Models))
            {
                noise.AddTo(coefficients, firstRow, random);
                firstRow += model.Cells.Length;
            }

            Pilot.Items?.AddTo(coefficients, planned.PilotCells, random);
            return Verdicts(coefficients, layout, seed: random.Below(int.MaxValue), work.Inner);
        }

        bool[][] verdicts = work.Map(Vectors.Range(0, runs), Run, $"{stage} {size} in each group");
        return [.. Terms.Select((_, t) => PowerPoint.Of(size, verdicts.Count(found => found[t]), runs))];
    }

    private bool[] Verdicts(Matrix coefficients, Layout layout, int seed, Work work)
    {
        var curves = new CurveSet(Pilot.Transform.Inverse(coefficients, work));
        TestedStudy study = TestedStudy.Of([curves], layout, Options with { Seed = seed }, work);
        return [.. Terms.Select(term => TermTest.PValue(study, term, Resamples, work) <= TermTest.Level)];
    }
}
