namespace MarkovGrove.Bench;

/// <summary>The family-wise error of adjusted contrast p-values when only one level differs from the rest.</summary>
internal static class PostHocErrors
{
    private static readonly NullDesign[] Designs =
    [
        NullDesigns.Groups("4 groups of 10, equal SD", (10, 1), (10, 1), (10, 1), (10, 1)),
        NullDesigns.Groups("groups of 8, 12, 24 and 10, SD 2, 1, 1 and 0.5", (8, 2), (12, 1), (24, 1), (10, 0.5)),
        NullDesigns.Repeated("12 x 4 conditions, one 3 times as noisy, with trends", [(12, 1)], [3, 1, 1, 1], trend: 1),
        NullDesigns.Repeated("9 against 22 x 2, SD 2 to 1: simple effects", [(9, 2), (22, 1)], [1, 1]),
    ];

    public static void Run()
    {
        string[] names = ["knee-flexion", "dti", "muscle-forces", "pressure-path", "orthosis"];
        NoiseSource[] sources =
        [
            .. CurvePools
                .All()
                .Where(study => names.Contains(study.Name))
                .Select(study => CurvePools.AsNoise(study.Name, study.Pools)),
        ];
        Console.WriteLine(
            "The last level is raised by 2 SD. "
                + "Each cell is how often any contrast that is zero had an adjusted p ≤ 0.05."
        );
        Measure.Header(["design", .. sources.Select(source => source.Name)]);
        foreach (NullDesign design in Designs)
        {
            string Cell(NoiseSource source) =>
                Measure.Percent(
                    Splits.Repeat(Settings.Runs(1000), design.Name + source.Name, (random, run) =>
                        PartialNull.HasFalseContrast(design.Make(source, random), run)
                    )
                );
            Measure.Row([design.Name, .. sources.Select(Cell)]);
        }
    }
}
