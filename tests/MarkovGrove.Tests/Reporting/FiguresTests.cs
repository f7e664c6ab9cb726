using MarkovGrove.Reporting;

namespace MarkovGrove.Tests;

public sealed class FiguresTests : Sandbox
{
    [Fact]
    public void TheMethodsNameAChosenRange()
    {
        string file = Path.Combine(Places.Root, "examples", "asymmetry.csv");
        Succeed("out", "fit", file, "--formula", "1", "--range", "50:90");
        Check.Mentions(File.ReadAllText(At("out/report.html")), "first cut to the range 50:90");
    }

    [Fact]
    public void TheLibraryGivesTheSameFiguresAsTheTool()
    {
        Succeed("out", "fit", Write("curves.csv", Sample.Wide()), "--formula", "group");
        IReadOnlyList<Figure> figures = Figures.Of(ResultFolder.OpenAnova(At("out")));

        Assert.Equal(
            [
                "curves",
                "contrast-1",
                "pmap-1",
                "residuals",
                "outliers",
                "permutations",
                "stretches",
                "spread-1",
                "standardised",
            ],
            figures.Select(figure => figure.Name)
        );
        foreach (Figure figure in figures)
        {
            Assert.Equal(File.ReadAllText(At($"out/figures/{figure.Name}.svg")), figure.ToSvg());
            Assert.Equal(File.ReadAllBytes(At($"out/figures/{figure.Name}.png")), figure.ToPng());
        }
    }
}
